package io.segmenta.api;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Domain;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.version.Version;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the API with each release's, as docs/compatibility.md describes. The internal packages
 * are no promise, and are left out.
 */
class BaselineTest {
  private static final File BASELINE = new File("../../itests/baseline");
  private static final File FIRST = new File(BASELINE, "0a1fc6f/api.jar");
  private static final File LAST = new File(BASELINE, "bd20937/api.jar");
  private static final File CURRENT = new File("target/classes");

  static Stream<File> releases() {
    return Stream.of(BASELINE.listFiles(File::isDirectory))
        .map(release -> new File(release, "api.jar"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theApiHasOnlyGrownAndItsVersionsSaySo(File api) throws Exception {
    try (Jar current = new Jar(CURRENT);
        Jar released = new Jar(api)) {
      assertThat(faults(current, released)).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theVersionIsAboveTheReleasedOne(File api) throws Exception {
    try (Jar current = new Jar(CURRENT);
        Jar released = new Jar(api)) {
      assertThat(version(current))
          .as("the project's version, which apt and deploy/ compare with that of %s", api)
          .isGreaterThan(version(released));
    }
  }

  /** A bundle that provides these resolves only with the minor version that it was built with. */
  @ParameterizedTest
  @ValueSource(
      strings = {"display", "follow", "gateway", "install", "layout", "mqtt", "sim", "value"})
  void aPackageThatAReleasedBundleProvidesKeepsItsVersion(String name) throws Exception {
    try (Jar current = new Jar(CURRENT);
        Jar released = new Jar(LAST)) {
      assertThat(exportedVersion(current, name)).isEqualTo(exportedVersion(released, name));
    }
  }

  @Test
  void aRemovedTypeIsABreak() throws Exception {
    try (Jar current = new Jar(CURRENT);
        Jar released = new Jar(FIRST)) {
      current.remove("io/segmenta/api/glass/Blink.class");
      assertThat(faults(current, released))
          .anyMatch(fault -> fault.contains("io.segmenta.api.glass.Blink is removed"));
    }
  }

  @Test
  void anAddedTypeNeedsANewMinorVersion() throws Exception {
    try (Jar current = new Jar(FIRST);
        Jar released = new Jar(FIRST)) {
      released.remove("io/segmenta/api/sim/SimulatedFault.class");
      assertThat(faults(current, released))
          .containsExactly("io.segmenta.api.sim has grown, so its @Version must be 1.1.0");
    }
  }

  @Test
  void anInternalPackageMayChange() throws Exception {
    try (Jar current = new Jar(CURRENT);
        Jar released = new Jar(CURRENT)) {
      assertThat(current.remove("io/segmenta/internal/sim/Acknowledging.class")).isNotNull();
      assertThat(faults(current, released)).isEmpty();
    }
  }

  private static String exportedVersion(Jar jar, String name) throws Exception {
    return Domain.domain(jar.getManifest())
        .getExportPackage()
        .get("io.segmenta.api." + name)
        .getVersion();
  }

  /** A qualifier such as SNAPSHOT does not make a version a later one. */
  private static Version version(Jar jar) throws Exception {
    return new Version(jar.getVersion()).getWithoutQualifier();
  }

  private static List<String> faults(Jar current, Jar released) throws Exception {
    List<String> faults = new ArrayList<>();
    try (Processor reporter = new Processor()) {
      for (Baseline.Info info :
          new Baseline(reporter, new DiffPluginImpl()).baseline(current, released, null)) {
        if (info.packageName.startsWith("io.segmenta.internal.")) {
          continue;
        }
        if (breaks(info.packageDiff)) {
          causes("", info.packageDiff).forEach(faults::add);
        } else if (info.mismatch) {
          faults.add(
              info.packageName + " has grown, so its @Version must be " + info.suggestedVersion);
        }
      }
    }
    return faults;
  }

  private static boolean breaks(Diff diff) {
    return diff.getDelta() == Delta.MAJOR || diff.getDelta() == Delta.REMOVED;
  }

  /** Names the innermost elements that make a difference a breaking one. */
  private static Stream<String> causes(String outer, Diff diff) {
    String place = outer + diff.getName();
    if (diff.getDelta() == Delta.REMOVED) {
      return Stream.of(place + " is removed");
    }
    if (diff.getChildren().stream().anyMatch(BaselineTest::breaks)) {
      return diff.getChildren().stream()
          .filter(BaselineTest::breaks)
          .flatMap(child -> causes(place + " > ", child));
    }
    List<String> added =
        diff.getChildren().stream()
            .filter(child -> child.getDelta() != Delta.UNCHANGED)
            .map(Diff::getName)
            .toList();
    return Stream.of(place + " breaks its users or implementers by " + added);
  }
}
