package io.segmenta.launcher;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Starts a gateway on a simulated chip and ends, so that the JVM can archive the classes that a
 * start needs. {@link ClassArchive} runs it once for each installation.
 */
public final class Rehearsal {
  private static final Duration FIRST_FRAME = Duration.ofSeconds(1);
  private static final String CONFIGURATION =
      """
      version: 1
      mqtt: {url: "tcp://127.0.0.1:%d"}
      displays:
        meter:
          chip: bu91796
          bus: sim:meter
          panel: oso-featherwing
          fields:
            main: {value: 23.5, decimals: 1, topic: meter, path: /power, stale-after: 1m}
        absent: # No machine has this bus, but looking for it loads the way to the hardware.
          chip: bu91796
          bus: i2c:999
          panel: generic-4
      """;

  @SuppressWarnings("ModifiedButNotUsed") // It only keeps them alive.
  private static final List<ClassLoader> LOADERS = new ArrayList<>();

  private Rehearsal() {}

  /** Exits with 0 if the gateway started. */
  public static void main(String[] args) {
    boolean started = false;
    // A port that is held but not listened on, so that the bridge reaches nobody's broker.
    try (Socket unused = new Socket()) {
      unused.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      Home home = new Home(Scratch.temporary());
      Files.createDirectory(home.root().resolve("etc"));
      Files.writeString(
          home.configuration(), CONFIGURATION.replace("%d", "" + unused.getLocalPort()));
      HomeLock.take(home);
      Container container = Container.open(Profile.GATEWAY, home, Scratch.in(home), Map.of());
      boolean running = Daemon.start(container);
      Thread.sleep(FIRST_FRAME.toMillis());
      if (!JavaModule.LOGGING.isMissing()) {
        loadJna(container.context().getBundles());
      }
      keepClassesOf(container.context().getBundles());
      started = running;
    } catch (IOException | InterruptedException | ReflectiveOperationException e) {
      System.err.println("The rehearsal failed: " + e);
    } finally {
      Exit.with(started ? 0 : LaunchException.FAILED);
    }
  }

  // A transport loads it only once it has found its device node.
  private static void loadJna(Bundle[] bundles) throws ReflectiveOperationException {
    for (Bundle bundle : bundles) {
      if ("com.sun.jna".equals(bundle.getSymbolicName())) {
        bundle.loadClass("com.sun.jna.NativeLibrary").getMethod("getProcess").invoke(null);
      }
    }
  }

  // The JVM collects garbage before it archives, and would leave out the stopped bundles' classes.
  private static void keepClassesOf(Bundle[] bundles) {
    for (Bundle bundle : bundles) {
      BundleWiring wiring = bundle.adapt(BundleWiring.class);
      if (wiring != null) {
        LOADERS.add(wiring.getClassLoader());
      }
    }
  }
}
