package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.FeatherWing;
import io.segmenta.itests.harness.OrdinaryUser;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Mosquitto;
import io.segmenta.testbed.OutsideTool;
import io.segmenta.testbed.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagesIT {
  private static final Path BUILT = Distribution.assembled().root().getParent();
  private static final Path ARCHIVE =
      BUILT.resolve("segmenta-" + Distribution.version() + ".tar.gz");
  static final Path DEB = BUILT.resolve("segmenta_" + Distribution.version() + "_all.deb");

  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void makeRoot() throws IOException {
    root = Files.createDirectory(folder.resolve("with a space"));
  }

  @Test
  void theArchiveRunsTheMainJob() throws IOException {
    tool("tar", "-xzf", ARCHIVE, "-C", root);
    Path installation = root.resolve("segmenta-" + Distribution.version());

    runMainJob(installation.resolve("bin/segmenta"), TestHome.in(root.resolve("home")), true);
  }

  @Test
  void theDebRunsTheMainJobAndKnowsItsHome() throws IOException {
    tool("dpkg-deb", "--extract", DEB, root);
    for (String name : List.of("usr/share/segmenta/home", "var/lib/segmenta/etc")) {
      Path link = root.resolve(name);
      Path insideRoot = Path.of(root + "/" + Files.readSymbolicLink(link));
      Files.delete(link);
      Files.createSymbolicLink(link, insideRoot);
    }

    runMainJob(
        root.resolve("usr/bin/segmenta"), TestHome.in(root.resolve("var/lib/segmenta")), false);
    assertThat(root.resolve("etc/segmenta/segmenta.yaml")).content().contains("base-topic: pack");
    assertThat(root.resolve("var/lib/segmenta/data/state.json")).content().contains("123.45");
  }

  @Test
  void anUpgradeOfTheDebCannotTouchWhatIsTheUsers() {
    assertThat(tool("dpkg-deb", "--field", DEB, "Architecture")).isEqualTo("all\n");
    List<String> conffiles = tool("dpkg-deb", "--info", DEB, "conffiles").lines().toList();
    List<String> listing = tool("dpkg-deb", "--contents", DEB).lines().toList();

    assertThat(listing).allMatch(line -> line.contains(" root/root "));
    assertThat(listing)
        .filteredOn(line -> line.startsWith("-") && !line.contains(" ./usr/"))
        .map(line -> line.substring(line.indexOf(" ./") + 2))
        .contains("/etc/segmenta/segmenta.yaml")
        .containsExactlyInAnyOrderElementsOf(conffiles);
  }

  @Test
  void systemdAcceptsTheUnit() throws IOException {
    tool("dpkg-deb", "--extract", DEB, root);
    String unit = Files.readString(root.resolve("usr/lib/systemd/system/segmenta.service"));
    assertThat(unit).contains("User=segmenta", "Restart=on-failure", "ProtectSystem=strict");
    Path moved = folder.resolve("segmenta.service");
    Files.writeString(
        moved, unit.replace("/usr/bin/segmenta", '"' + root.toString() + "/usr/bin/segmenta\""));

    Outcome checked =
        Running.run(OutsideTool.find("systemd-analyze").toString(), "verify", moved.toString());
    assertThat(checked.exitCode()).as(checked.all()).isZero();
    assertThat(checked.all()).doesNotContain("segmenta.service");
  }

  @Test
  void theScriptsPassShellcheck() {
    tool("dpkg-deb", "--control", DEB, root);
    Path launcher = Distribution.assembled().launcher();

    Stream<Path> scripts = Stream.of("preinst", "postinst", "prerm", "postrm").map(root::resolve);

    assertThat(tool("shellcheck", Stream.concat(Stream.of(launcher), scripts).toArray())).isEmpty();
  }

  @Test
  void thePackagesCarryNoTimeOfBuilding() {
    String listings = tool("tar", "-tvzf", ARCHIVE) + tool("dpkg-deb", "--contents", DEB);

    assertThat(listings.lines().map(line -> List.of(line.split(" +")).subList(3, 5)).distinct())
        .hasSize(1);
  }

  @Test
  void theBundlesAreThoseOfTheFeaturesAndEveryLibraryIsListed() throws IOException {
    Path installation = Distribution.assembled().root();
    assertThat(Files.readString(installation.resolve("lib/features.txt")).split("\\s"))
        .filteredOn(word -> word.endsWith(".jar"))
        .hasSameElementsAs(List.of(installation.resolve("bundles").toFile().list()));

    List<String> listed = Files.readAllLines(installation.resolve("THIRD-PARTY.txt"));
    try (Stream<Path> files = Files.walk(installation)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
        assertListed(jar, listed);
      }
    }
  }

  private static void assertListed(Path path, List<String> listed) throws IOException {
    String name = path.getFileName().toString();
    try (JarFile jar = new JarFile(path.toFile())) {
      if (jar.getEntry("io/segmenta/") == null) {
        String version = jar.getManifest().getMainAttributes().getValue("Bundle-Version");
        assertThat(listed)
            .as(name + " " + version)
            .anyMatch(
                line -> line.endsWith(" " + name) && version.startsWith(line.split("  +")[1]));
        return;
      }
      List<String> known = new ArrayList<>(List.of("io/segmenta/", "META-INF/"));
      listed.stream()
          .filter(line -> line.contains(" " + name + ": "))
          .forEach(line -> known.add(line.substring(line.lastIndexOf(' ') + 1)));
      assertThat(jar.stream().map(JarEntry::getName).filter(e -> e.matches(".*\\.(class|jar|so)")))
          .as("unlisted code in " + name)
          .allMatch(entry -> known.stream().anyMatch(entry::startsWith));
    }
  }

  private void runMainJob(Path launcher, TestHome home, boolean namesHome) throws IOException {
    Fakebus bus = Fakebus.in(Files.createDirectory(folder.resolve("bus")));
    try (Mosquitto broker = Mosquitto.start(Files.createDirectory(folder.resolve("broker")))) {
      home.configure(
          """
          version: 1
          mqtt: {url: "%s", base-topic: pack}
          displays:
            meter: {chip: bu91796, bus: "i2c:1", panel: oso-featherwing}
          """
              .formatted(broker.url()));
      home.with(bus).launcher(OrdinaryUser.running(launcher));
      home.environment(Map.of("SEGMENTA_HOME", namesHome ? home.root().toString() : ""));
      OrdinaryUser.give(folder);
      TestClient client = broker.client("pack/#");

      try (Running gateway = Running.start(home.command("run").directory(folder.toFile()))) {
        gateway.awaitLog(" is running on ");
        client.awaitLatest("pack/status", "online");
        client.publish("pack/meter/text/set", "123.45");
        new FeatherWing(bus, "i2c-1").awaitPicture(FeatherWing.DECIMAL);
        Running status = Running.start(home.command("status").directory(folder.toFile()));
        assertThat(status.finish("").succeeded()).contains("meter", "online");
        assertThat(gateway.stop()).isZero();
        assertThat(gateway.log()).doesNotContain(" WARN ", " ERROR ");
      }
    }
  }

  private static String tool(String name, Object... args) {
    Stream<Object> words = Stream.concat(Stream.of(OutsideTool.find(name)), Arrays.stream(args));
    return Running.run(words.map(Object::toString).toArray(String[]::new)).succeeded();
  }
}
