package io.segmenta.itests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesPageTest {
  private static final Path EXAMPLES = Distribution.checkout().resolve("examples");

  @Test
  void thePageHoldsEveryExampleAsItIs(@Example("\\Apackage ") List<Block> listings)
      throws IOException {
    assertThat(listings)
        .map(Block::text)
        .containsExactlyInAnyOrderElementsOf(sources("driver", "display-user"));
  }

  @Test
  void everyExcerptIsCompiled(@Example(language = "java") List<Block> blocks) throws IOException {
    String compiled = String.join("", sources("")).replaceAll("\\s", "");
    for (Block block : blocks) {
      assertThat(block.text().split("\n\n"))
          .filteredOn(paragraph -> !compiled.contains(paragraph.replaceAll("\\s", "")))
          .as("what %s has and examples/ lacks", block)
          .isEmpty();
    }
  }

  @Test
  void theDriverIsUnder150Lines() throws IOException {
    Path driver = EXAMPLES.resolve("driver/src/main/java/org/example/max6958/Max6958Driver.java");
    assertThat(Files.readAllLines(driver)).hasSizeLessThan(150);
  }

  private static List<String> sources(String... folders) throws IOException {
    List<String> sources = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.walk(EXAMPLES.resolve(folder))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          sources.add(Files.readString(file));
        }
      }
    }
    return sources;
  }
}
