package io.segmenta.launcher;

import io.segmenta.launcher.control.ControlClient;
import io.segmenta.launcher.control.ControlRequests;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.osgi.framework.FrameworkUtil;

/** The commands that a bundle carries out, in a framework that leaves the home untouched. */
final class Tools {
  private Tools() {}

  static int run(String name, Home home, List<String> args) {
    System.getProperties().putIfAbsent("segmenta.log", "warn");
    if (name.equals("release")) {
      JavaModule.ELLIPTIC_CURVES.require();
    }
    Profile profile =
        switch (name) {
          case "release", "fleet", "status" -> Profile.BROKER_TOOL;
          case "doctor" -> Profile.DOCTOR;
          default -> Profile.TOOL;
        };
    Map<String, String> properties =
        Map.of("segmenta.terminal", Boolean.toString(ControlClient.isTerminal()));
    Container container = Container.open(profile, home, Scratch.temporary(), properties);
    if (profile == Profile.DOCTOR && HomeLock.mayBeHeld(home)) {
      container
          .context()
          .registerService(
              Function.class,
              new ControlRequests(home.root()),
              FrameworkUtil.asDictionary(Map.of("segmenta.control", true)));
    }
    container.start();
    return container.runTool(name, args);
  }
}
