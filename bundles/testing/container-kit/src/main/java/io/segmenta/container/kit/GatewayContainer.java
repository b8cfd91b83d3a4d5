package io.segmenta.container.kit;

import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.systemPackage;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.sim.SimulatedChip;
import io.segmenta.api.sim.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.felix.framework.Felix;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.TestContainer;
import org.ops4j.pax.exam.nat.internal.NativeTestContainer;
import org.ops4j.pax.exam.spi.DefaultExamSystem;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/**
 * A gateway in a Pax Exam container, with the real core, your bundles, and {@code sim:} buses. It
 * has no broker and no web page. The test stays outside the container and calls the real services.
 *
 * <pre>{@code
 * try (GatewayContainer gateway =
 *     GatewayContainer.builder(tempDir).bundleOf(MyDriver.class).start(configuration)) {
 *   gateway.display("meter").show("1");
 *   gateway.awaitGlass("meter", Frame.of(new Pin(5, 3), new Pin(4, 3)));
 * }
 * }</pre>
 */
public final class GatewayContainer implements AutoCloseable {
  private static final List<String> PLATFORM =
      List.of(
          "org.osgi.util.function",
          "org.osgi.util.promise",
          "org.osgi.service.component",
          "org.apache.felix.configadmin",
          "org.apache.felix.scr",
          "com.fasterxml.jackson.core.jackson-core",
          "org.snakeyaml.engine",
          "io.segmenta.transport.sim",
          "io.segmenta.core",
          "io.segmenta.layout",
          "io.segmenta.config");
  private static final Duration POLL_INTERVAL = Duration.ofMillis(10);

  private final TestContainer container;
  private final BundleContext context;
  private Duration timeout = Duration.ofSeconds(20);

  private GatewayContainer(TestContainer container, BundleContext context) {
    this.container = container;
    this.context = context;
  }

  /**
   * Begins to describe a gateway.
   *
   * @param home an empty folder for its files, such as JUnit's {@code @TempDir}
   */
  public static Builder builder(Path home) {
    return new Builder(home);
  }

  /** Sets how long each later wait may take before it fails. The default is 20 seconds. */
  public void setTimeout(Duration timeout) {
    this.timeout = timeout;
  }

  /** Waits for a service of the API, and returns it. */
  public <T> T service(Class<T> type) {
    return await(() -> find(type), () -> "no bundle offers " + type.getName());
  }

  /** Waits until a display is online, and returns it. If it stays offline, the failure says why. */
  public Display display(String id) {
    Gateway gateway = service(Gateway.class);
    return await(
        () -> gateway.display(id).filter(display -> display.health().online()),
        () ->
            gateway
                .display(id)
                .map(display -> id + " is offline: " + display.health().reason().orElse(""))
                .orElse("there is no display " + id + " among " + gateway.configuredDisplays()));
  }

  /** Waits until a display is online, and returns its emulated chip, which can be given faults. */
  public SimulatedChip chip(String id) {
    return display(id)
        .description()
        .endpoint()
        .flatMap(service(Simulator.class)::chipAt)
        .orElseThrow(() -> new AssertionError(id + " is not one chip on a sim: bus"));
  }

  /**
   * Waits until a display's emulated chip lights exactly these pins. It fails if the emulator has
   * recorded a breach of the datasheet.
   */
  public void awaitGlass(String id, Frame lit) {
    SimulatedChip chip = chip(id);
    await(
        () -> Optional.of(chip.picture().lit()).filter(lit::equals),
        () -> id + " should light " + lit + ", but lights " + chip.picture().lit());
    if (!chip.breaches().isEmpty()) {
      throw new AssertionError("the driver of " + id + " broke the datasheet: " + chip.breaches());
    }
  }

  /** Stops the gateway. */
  @Override
  public void close() {
    container.stop();
  }

  /** Pax Exam only logs a bundle that does not start, and the gateway a file that it refuses. */
  private void checkStart() {
    for (Bundle bundle : context.getBundles()) {
      try {
        bundle.start();
      } catch (BundleException e) {
        throw new AssertionError(
            bundle.getSymbolicName() + " does not start: " + e.getMessage(), e);
      }
    }
    Optional<Rejection> rejection = service(ConfigurationFiles.class).reload();
    if (rejection.isPresent()) {
      throw new AssertionError(String.join("\n", rejection.get().faults()));
    }
  }

  /** The plain look-up would hide a service that also has a type of its bundle's own. */
  private <T> Optional<T> find(Class<T> type) {
    try {
      return Stream.ofNullable(context.getAllServiceReferences(type.getName(), null))
          .<ServiceReference<?>>flatMap(Stream::of)
          .max(ServiceReference::compareTo)
          .map(reference -> type.cast(context.getService(reference)));
    } catch (InvalidSyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private <T> T await(Supplier<Optional<T>> wanted, Supplier<String> failure) {
    long deadline = System.nanoTime() + timeout.toNanos();
    Optional<T> found = wanted.get();
    while (found.isEmpty() && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(POLL_INTERVAL.toNanos());
      found = wanted.get();
    }
    return found.orElseThrow(() -> new AssertionError(failure.get()));
  }

  /** The bundles and files of a gateway that has yet to start. */
  public static final class Builder {
    private final Path home;
    private final List<Class<?>> plugins = new ArrayList<>();
    private final List<Path> panels = new ArrayList<>();

    private Builder(Path home) {
      this.home = home.toAbsolutePath();
    }

    /** Adds the bundle that holds this class. */
    public Builder bundleOf(Class<?> type) {
      plugins.add(type);
      return this;
    }

    /** Adds a panel file, which the configuration names without its {@code .yaml}. */
    public Builder panel(Path file) {
      panels.add(file);
      return this;
    }

    /**
     * Starts the gateway. It fails if a bundle does not start, or if the configuration is refused.
     *
     * @param configuration the text of {@code segmenta.yaml}
     */
    public GatewayContainer start(String configuration) throws IOException {
      Path panelFolder = Files.createDirectories(home.resolve("etc/panels"));
      for (Path panel : panels) {
        Files.write(panelFolder.resolve(panel.getFileName()), Files.readAllBytes(panel));
      }
      Files.writeString(home.resolve("etc/segmenta.yaml"), configuration);

      AtomicReference<Framework> framework = new AtomicReference<>();
      TestContainer container =
          new NativeTestContainer(
              DefaultExamSystem.create(options()),
              properties -> framework.updateAndGet(none -> new Felix(properties)));
      container.start();
      GatewayContainer gateway =
          new GatewayContainer(
              container, Objects.requireNonNull(framework.get()).getBundleContext());
      try {
        gateway.checkStart();
      } catch (AssertionError | RuntimeException e) {
        gateway.close();
        throw e;
      }
      return gateway;
    }

    private Option[] options() throws IOException {
      List<Option> options = new ArrayList<>();
      options.add(frameworkProperty(Gateway.HOME).value(home.toString()));
      options.add(frameworkProperty("felix.cm.pm").value("memory"));
      options.add(frameworkProperty("felix.service.urlhandlers").value("false"));
      options.add(systemPackage("org.slf4j;org.slf4j.event;org.slf4j.helpers;version=2.0"));
      // The test and the bundles must see the same classes of the API.
      options.add(systemPackage(BundleFile.holding(Gateway.class).exports()));
      for (Class<?> plugin : plugins) {
        options.add(CoreOptions.bundle(BundleFile.holding(plugin).location()));
      }
      Map<String, BundleFile> available = BundleFile.onClassPath();
      for (String name : PLATFORM) {
        BundleFile bundle = available.get(name);
        if (bundle == null) {
          throw new IOException(
              name + ", which container-kit depends on, is not on the class path");
        }
        options.add(CoreOptions.bundle(bundle.location()));
      }
      return options.toArray(Option[]::new);
    }
  }
}
