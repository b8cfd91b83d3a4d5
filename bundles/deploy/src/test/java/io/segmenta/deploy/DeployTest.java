package io.segmenta.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.felix.framework.Felix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

class DeployTest {
  private static final String[] DRIVER = {
    "Provide-Capability", "osgi.service;objectClass=\"io.segmenta.api.driver.Driver\""
  };

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final List<String> complaints = new CopyOnWriteArrayList<>();
  private final Queue<WeakReference<ClassLoader>> loaders = new ConcurrentLinkedQueue<>();
  private final Semaphore hang = new Semaphore(0);

  @TempDir Path home;
  private Path deploy;
  private Felix felix;
  private BundleContext context;
  private Folder folder;

  @BeforeEach
  void startFramework() throws Exception {
    deploy = Files.createDirectory(home.resolve("deploy"));
    felix =
        new Felix(
            Map.of(
                Constants.FRAMEWORK_STORAGE,
                home.resolve("cache").toString(),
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
    folder = folder(false);
  }

  @AfterEach
  void stopFramework() throws Exception {
    hang.release();
    felix.stop();
    felix.waitForStop(30_000);
  }

  @Test
  void aJarStartsAndStopsWithItsFile() throws Exception {
    put("Mine.JAR", jar("mine", "1.0.0", "mine"));
    assertThat(context.getBundles()[1].getLocation()).endsWith("/deploy/Mine.JAR");
    remove("Mine.JAR");

    assertThat(events).containsExactly("start mine", "stop mine");
    assertThat(context.getBundles()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.0.1"})
  void theOldStopsFirstAndComesBack(String version) throws Exception {
    ship(jar("a", "1.0.0", "old"));
    put("a.jar", jar("a", version, "new"));
    remove("a.jar");

    assertThat(events).containsExactly("stop old", "start new", "stop new", "start old");
  }

  @Test
  void aLowerVersionStandsByUntilItIsTheBest() throws Exception {
    put("two.jar", jar("a", "2.0.0", "two"));
    put("one.jar", jar("a", "1.0.0", "one"));
    assertThat(events).containsExactly("start two");

    remove("two.jar");
    assertThat(events).containsExactly("start two", "stop two", "start one");
  }

  @Test
  void driversStandSideBySideEvenWhenOverwritten() throws Exception {
    ship(jar("a", "1.0.0", "shipped", DRIVER));
    put("a.jar", jar("a", "1.0.0", "first", DRIVER));
    put("a.jar", jar("a", "1.0.0", "the second", DRIVER));

    assertThat(events).containsExactly("start first", "start the second", "stop first");
  }

  @Test
  void overwritingReplacesEvenAHigherVersionOrAnotherName() throws Exception {
    ship(jar("a", "1.0.0", "shipped"));
    put("a.jar", jar("a", "3.0.0", "three"));
    put("a.jar", jar("a", "2.0.0", "two"));
    put("a.jar", jar("b", "1.0.0", "another"));

    assertThat(events)
        .containsExactly(
            "stop shipped",
            "start three",
            "stop three",
            "start two",
            "stop two",
            "start shipped",
            "start another");
  }

  @Test
  void whatRanBeforeComesBackWhenTheNewThrows() throws Exception {
    ship(jar("a", "1.0.0", "shipped"));
    put("a.jar", jar("a", "2.0.0", "good"));
    events.clear();
    put("a.jar", jar("a", "3.0.0", "bad", "Behaviour", "throw"));

    assertThat(events).containsExactly("stop good", "start good");
    assertThat(complaints)
        .containsExactly("a.jar: failed to start: java.lang.IllegalStateException: out of luck");
  }

  @Test
  void aHangingStartIsGivenUpAndClearedAwayLater() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    put("a.jar", jar("a", "2.0.0", "hung", "Behaviour", "hang"));
    put("b.jar", jar("b", "1.0.0", "next"));

    assertThat(events).containsExactly("stop old", "start old", "start next");
    assertThat(complaints).containsExactly("a.jar: hangs: it has not started in 3 s");
    hang.release();
    await().until(() -> context.getBundles().length == 3);
  }

  @Test
  void anUnresolvableJarDisturbsNothingAndWaitsForItsLibrary() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    put("a.jar", jar("a", "2.0.0", "new", "Import-Package", "org.osgi.framework,some.library"));
    put("other.jar", library("other.library"));
    assertThat(events).isEmpty();
    assertThat(complaints)
        .containsExactly(
            "a.jar: cannot be resolved: it needs osgi.wiring.package;"
                + " (osgi.wiring.package=some.library)");

    put("library.jar", library("some.library"));
    assertThat(events).containsExactly("stop old", "start new");

    remove("library.jar");
    assertThat(events).containsExactly("stop old", "start new", "stop new", "start old");
  }

  @Test
  void everyCutOfACopyIsLeftAloneUntilItIsWhole() throws Exception {
    ship(jar("a", "1.0.0", "old"));
    byte[] whole = jar("a", "2.0.0", "new");
    for (int length = 0; length < whole.length; length += 37) {
      put("a.jar", Arrays.copyOf(whole, length));
    }
    byte[] holed = Arrays.copyOf(whole, whole.length);
    Arrays.fill(holed, whole.length / 2, whole.length / 2 + 50, (byte) 0);
    put("a.jar", holed);
    assertThat(events).isEmpty();

    put("a.jar", whole);
    assertThat(events).containsExactly("stop old", "start new");
    assertThat(folder.isSettled()).isTrue();
  }

  @Test
  void theWatcherReportsBrokenJarsOnceAndSurvivesANewFolder() throws Exception {
    Watcher watcher = new Watcher(deploy, folder);
    watcher.start(context);
    Files.delete(deploy);
    Files.createDirectory(deploy);
    Files.writeString(deploy.resolve("text.jar"), "hello");
    Files.write(deploy.resolve("plain.jar"), zip(new Manifest()));
    Files.write(deploy.resolve(".a.jar"), jar("a", "1.0.0", "hidden"));
    Files.write(deploy.resolve("a.jar.tmp"), jar("a", "1.0.0", "unfinished"));
    await().atMost(Duration.ofSeconds(30)).until(() -> complaints.size() == 2);
    Files.write(deploy.resolve("b.jar"), jar("b", "1.0.0", "b"));
    await().atMost(Duration.ofSeconds(30)).until(() -> !events.isEmpty());
    watcher.stop();

    assertThat(events).containsExactly("start b");
    assertThat(complaints.stream().sorted())
        .satisfiesExactly(
            plain -> assertThat(plain).startsWith("plain.jar: not an OSGi bundle"),
            text -> assertThat(text).startsWith("text.jar: not a jar, or only half copied"));
  }

  @Test
  void aToolGetsDriversButNoBundleOfTheUsersOwn() throws Exception {
    folder = folder(true);
    put("mine.jar", jar("mine", "1.0.0", "mine"));
    put("driver.jar", jar("d", "1.0.0", "driver", DRIVER));

    assertThat(events).containsExactly("start driver");
  }

  @Test
  void oldClassLoadersAreCollected() throws Exception {
    for (int i = 0; i < 20; i++) {
      put("a.jar", jar("a", "1.0." + i, "x".repeat(i + 1)));
      remove("a.jar");
    }

    assertThat(loaders).hasSize(20);
    await()
        .until(
            () -> {
              System.gc();
              return loaders.stream().allMatch(loader -> loader.get() == null);
            });
  }

  private Folder folder(boolean tool) {
    Complaints heard = (file, cause) -> complaints.add(file + ": " + cause);
    return new Folder(deploy, new Deployer(context, tool, heard), heard);
  }

  private void ship(byte[] jar) throws BundleException {
    context.installBundle("shipped.jar", new ByteArrayInputStream(jar)).start();
    events.clear();
  }

  // Each write gets a time of its own, as the watcher's pause sees to in real life.
  private void put(String name, byte[] content) throws IOException {
    Path file = Files.write(deploy.resolve(name), content);
    Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    folder.scan();
  }

  private void remove(String name) throws IOException {
    Files.delete(deploy.resolve(name));
    folder.scan();
  }

  private static byte[] library(String name) throws IOException {
    return zip(manifest(name, "Export-Package", name));
  }

  private static byte[] jar(String name, String version, String label, String... headers)
      throws IOException {
    Manifest manifest = manifest(name, headers);
    Attributes main = manifest.getMainAttributes();
    main.putValue("Bundle-Version", version);
    main.putValue("Label", label);
    main.putValue("Bundle-Activator", Probe.class.getName());
    main.putIfAbsent(new Attributes.Name("Import-Package"), "org.osgi.framework");
    return zip(manifest);
  }

  private static Manifest manifest(String name, String... headers) {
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

  private static byte[] zip(Manifest manifest) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream out = new JarOutputStream(bytes, manifest);
        InputStream probe = Probe.class.getResourceAsStream("Probe.class")) {
      out.putNextEntry(new JarEntry("io/segmenta/deploy/Probe.class"));
      probe.transferTo(out);
    }
    return bytes.toByteArray();
  }
}
