package io.segmenta.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesPageTest {
  private static final Path EXAMPLES = Distribution.checkout().resolve("examples");

  @Test
  void thePageHoldsEveryExampleAsItIs() throws IOException {
    String page = Files.readString(Distribution.checkout().resolve("docs/writing-a-driver.md"));
    List<String> listings =
        Pattern.compile("(?s)```java\n(package .*?)```")
            .matcher(page)
            .results()
            .map(match -> match.group(1))
            .toList();
    List<String> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(EXAMPLES)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        sources.add(Files.readString(file));
      }
    }
    assertThat(listings).isNotEmpty().containsExactlyInAnyOrderElementsOf(sources);
  }

  @Test
  void theDriverIsUnder150Lines() throws IOException {
    Path driver = EXAMPLES.resolve("driver/src/main/java/org/example/max6958/Max6958Driver.java");
    assertThat(Files.readAllLines(driver)).hasSizeLessThan(150);
  }
}
