package io.segmenta.launcher;

import java.util.List;
import java.util.Map;

/** The commands that a bundle carries out, in a framework that leaves the home untouched. */
final class Tools {
  private Tools() {}

  static int run(String name, Home home, List<String> args) {
    System.getProperties().putIfAbsent("segmenta.log", "warn");
    Container container = Container.open(Profile.TOOL, home, Scratch.temporary(), Map.of());
    container.start();
    return container.runTool(name, args);
  }
}
