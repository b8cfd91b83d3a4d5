package io.segmenta.deploy;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.deploy.store.Store;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.felix.framework.Felix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** A framework with a deployer, and jars that tell when they start and stop. */
abstract class OnFelix {
  static final String[] DRIVER = {
    "Provide-Capability", "osgi.service;objectClass=\"io.segmenta.api.driver.Driver\""
  };

  final List<String> events = new CopyOnWriteArrayList<>();
  final List<String> jarFaults = new CopyOnWriteArrayList<>();
  final Queue<WeakReference<ClassLoader>> loaders = new ConcurrentLinkedQueue<>();
  final Semaphore hang = new Semaphore(0);

  @TempDir Path home;
  Path deploy;
  Felix felix;
  BundleContext context;
  DeployFolder folder;
  JarInstaller installer;
  FaultReporter faults;
  final AtomicLong nanos = new AtomicLong();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @BeforeEach
  void startFramework() throws Exception {
    deploy = Files.createDirectories(home.resolve("deploy"));
    felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                home.resolve("cache").toString(),
                Constants.FRAMEWORK_STORAGE_CLEAN,
                "onFirstInit",
                Constants.FRAMEWORK_BSNVERSION,
                "multiple",
                "felix.service.urlhandlers",
                "false",
                "felix.log.level",
                "0",
                "segmenta.deploy.seconds",
                "3"));
    felix.start();
    context = felix.getBundleContext();
    context.registerService(List.class, events, null);
    context.registerService(Queue.class, loaders, null);
    context.registerService(Semaphore.class, hang, null);
    context.registerService(Problems.class, new Announcements(), null);
    folder = folder(false);
  }

  @AfterEach
  void stopFramework() throws Exception {
    hang.release();
    threads.shutdown();
    felix.stop();
    felix.waitForStop(30_000);
  }

  DeployFolder folder(boolean tool) {
    faults = new FaultReporter(context);
    faults.open();
    Store store = Store.open(home, Optional.empty(), tool);
    installer =
        new JarInstaller(context, new Deployer(context, tool), store, faults, threads, nanos::get);
    return new DeployFolder(deploy, installer, faults);
  }

  /** Starts anew on the same home, as after a death unless the installation has been stopped. */
  void restart() throws Exception {
    felix.stop();
    felix.waitForStop(30_000);
    events.clear();
    jarFaults.clear();
    startFramework();
    folder.scan();
  }

  void advance(Duration time) {
    nanos.addAndGet(time.toNanos());
    installer.watch();
  }

  void ship(byte[] jar) throws BundleException {
    context.installBundle("shipped.jar", new ByteArrayInputStream(jar)).start();
    events.clear();
  }

  // Each write gets a time of its own, as the watcher's pause sees to in real life.
  void put(String name, byte[] content) throws IOException {
    Path file = Files.write(deploy.resolve(name), content);
    Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    folder.scan();
  }

  void remove(String name) throws IOException {
    Files.delete(deploy.resolve(name));
    folder.scan();
  }

  private final class Announcements implements Problems {
    @Override
    public void report(Problem problem) {
      jarFaults.add(problem.message().replace("deploy/", ""));
    }

    @Override
    public List<Problem> recent() {
      return List.of();
    }
  }

  static byte[] library(String name) throws IOException {
    return zip(manifest(name, "Export-Package", name));
  }

  static byte[] jar(String name, String version, String label, String... headers)
      throws IOException {
    Manifest manifest = manifest(name, headers);
    Attributes main = manifest.getMainAttributes();
    main.putValue("Bundle-Version", version);
    main.putValue("Label", label);
    main.putValue("Bundle-Activator", Probe.class.getName());
    main.putIfAbsent(new Attributes.Name("Import-Package"), "org.osgi.framework");
    return zip(manifest);
  }

  static Manifest manifest(String name, String... headers) {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.putValue("Manifest-Version", "1.0");
    main.putValue("Bundle-ManifestVersion", "2");
    main.putValue("Bundle-SymbolicName", name);
    for (int i = 0; i < headers.length; i += 2) {
      main.putValue(headers[i], headers[i + 1]);
    }
    return manifest;
  }

  static byte[] zip(Manifest manifest) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream out = new JarOutputStream(bytes, manifest);
        InputStream probe = Probe.class.getResourceAsStream("Probe.class")) {
      out.putNextEntry(new JarEntry("io/segmenta/deploy/Probe.class"));
      probe.transferTo(out);
    }
    return bytes.toByteArray();
  }
}
