package io.segmenta.itests.bench;

import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** From starting the process to the first frame on the bus, against a bare Felix. */
final class Start {
  private static final Optional<String> EMULATED_JAVA =
      Optional.ofNullable(System.getenv("SEGMENTA_EMULATED_JAVA"));
  private static final String JAVA_HOME = EMULATED_JAVA.orElse(System.getProperty("java.home"));
  private static final int ROUNDS = EMULATED_JAVA.isPresent() ? 5 : 21;
  private static final String VALUE = "12345";
  private static final List<String> DECLARATIVE_SERVICES =
      List.of(
          "org.osgi.util.function",
          "org.osgi.util.promise",
          "org.osgi.service.component",
          "org.apache.felix.scr");

  private Start() {}

  private interface Contender {
    long nanosToStart() throws IOException;
  }

  static void run(Rig rig, PrintStream out) throws IOException {
    String archive = rig.file("felix.jsa").toString();
    String[] tuned = {"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", ""};
    tuned[3] = "-XX:ArchiveClassesAtExit=" + archive;
    Running.start(felix(rig, tuned)).finish("").succeeded();
    tuned[3] = "-XX:SharedArchiveFile=" + archive;

    Map<String, Contender> contenders = new LinkedHashMap<>();
    contenders.put("Bare Felix", () -> toActivation(felix(rig)));
    contenders.put("Segmenta, BU91796", gateway(rig, "i2c", Bu91796Glass::new, true));
    contenders.put("Segmenta, MAX7219", gateway(rig, "spi", Max7219Glass::updated, true));
    contenders.put(
        "Segmenta, BU91796, no class archive", gateway(rig, "first", Bu91796Glass::new, false));
    contenders.put(
        "Bare Felix, tuned and with a class archive", () -> toActivation(felix(rig, tuned)));

    Map<String, Samples> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Contender> contender : contenders.entrySet()) {
        long nanos = contender.getValue().nanosToStart();
        times.computeIfAbsent(contender.getKey(), name -> new Samples()).add(nanos);
      }
    }
    double bare = times.get("Bare Felix").medianMillis();
    out.printf("| Start | Median of %d | Ratio |%n", ROUNDS);
    out.println("|---|--:|--:|");
    times.forEach(
        (name, time) ->
            out.printf("| %s | %s | %.2f |%n", name, time.inMillis(), time.medianMillis() / bare));
  }

  private static Contender gateway(
      Rig rig, String name, Supplier<TracedGlass> glass, boolean archived) throws IOException {
    Fakebus buses = rig.buses(name).atHz(Rig.I2C_HZ);
    String settings = glass.get().settings() + ", fields: {main: {value: " + VALUE + "}}";
    TestHome home = rig.home(name, buses, settings).environment(Map.of("JAVA_HOME", JAVA_HOME));
    if (EMULATED_JAVA.isPresent()) {
      // The host can load neither the JDK's helper for starting programs, nor our build of Pi4J's.
      home.environment(Map.of("JAVA_OPTS", "-Djdk.lang.Process.launchMechanism=VFORK"));
    }
    if (archived) {
      rig.archiveClasses(home);
    } else {
      home.environment(Map.of("SEGMENTA_CACHE", "off"));
    }
    return () -> {
      Path trace = buses.trace().file();
      Files.deleteIfExists(trace);
      long began = System.nanoTime();
      try (Running gateway = home.launch("run")) {
        gateway.awaitLog(" is running on ");
        Subscriber display = new Subscriber(name, gateway, trace, glass.get()::read);
        long nanos = display.nanosToShow(new Subscriber.Sent(began, VALUE));
        gateway.stop();
        return nanos;
      }
    };
  }

  private static long toActivation(ProcessBuilder felix) {
    long began = System.nanoTime();
    return Long.parseLong(Running.start(felix).finish("").succeeded().strip()) - began;
  }

  private static ProcessBuilder felix(Rig rig, String... flags) throws IOException {
    Path launcher = rig.file("bare.jar");
    Path component = rig.file("component.jar");
    if (!Files.exists(launcher)) {
      Files.write(launcher, BundleJar.named("bare").with(BareFelix.class).bytes());
      Files.write(component, BundleJar.named("stamp").component(BareFelix.Stamp.class).bytes());
    }
    Distribution shipped = Distribution.assembled();
    Path framework = shipped.root().resolve("lib/org.apache.felix.framework.jar");
    List<String> command = new ArrayList<>();
    command.add(Path.of(JAVA_HOME, "bin", "java").toString());
    Collections.addAll(command, flags);
    Collections.addAll(command, "-cp", framework + File.pathSeparator + launcher);
    Collections.addAll(command, BareFelix.class.getName(), rig.file("felix-cache").toString());
    DECLARATIVE_SERVICES.forEach(name -> command.add(shipped.bundle(name).toString()));
    command.add(component.toString());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder;
  }
}
