package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code with one user belongs in that user, and not in {@code bundles/support}. */
class SharedCodeTest {
  private static final String ROOT = "io/segmenta/support/";

  @ParameterizedTest
  @MethodSource("packages")
  void isCopiedIntoAtLeastTwoBundles(String name) throws IOException {
    List<Path> users = new ArrayList<>();
    for (Path jar : list(Distribution.assembled().root().resolve("bundles"))) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        if (zip.stream().anyMatch(entry -> entry.getName().startsWith(ROOT + name + "/"))) {
          users.add(jar.getFileName());
        }
      }
    }
    assertThat(users).as("the bundles that use %s", name).hasSizeGreaterThanOrEqualTo(2);
  }

  static Stream<String> packages() throws IOException {
    return list(Distribution.checkout().resolve("bundles/support/src/main/java/" + ROOT)).stream()
        .map(folder -> folder.getFileName().toString());
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
