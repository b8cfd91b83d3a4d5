package io.segmenta.itests.manual;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Running;
import io.segmenta.testbed.OutsideTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What can be told of the manual with no gateway. */
class ManualTest {
  @Test
  void everyBlockIsRunByATest() {
    Set<String> taken =
        Examples.requests().stream()
            .flatMap(request -> Examples.find(request).stream())
            .map(Block::toString)
            .collect(toSet());

    assertThat(Block.all())
        .filteredOn(block -> !taken.contains(block.toString()) && !Exemption.covers(block))
        .as("blocks that no test takes with @Example, and that have no Exemption")
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.segmenta.itests.manual.Page#all")
  void noFenceIsLeftOpen(Page page) {
    assertThat(page.prose()).doesNotContain("```", "~~~");
  }

  @ParameterizedTest
  @EnumSource
  void eachExemptionIsNeeded(Exemption exemption) {
    assertThat(Block.all()).anyMatch(exemption::fits);
  }

  static Stream<Block> exempt() {
    return Block.all().stream().filter(Exemption::covers);
  }

  @ParameterizedTest
  @MethodSource("exempt")
  void anExemptBlockIsWellFormedAndNamesWhatExists(Block block) {
    if (block.language().equals("sh")) {
      Running.run(OutsideTool.find("bash").toString(), "-n", "-c", block.text()).succeeded();
    } else if (block.language().equals("yaml")) {
      assertThat(new Load(LoadSettings.builder().build()).loadFromString(block.text())).isNotNull();
    }
    assertThat(found("\\b((?:itests|baseline|bundles)/[\\w/-]+)", block.text()))
        .allSatisfy(path -> assertThat(Distribution.checkout().resolve(path)).exists());
    assertThat(found("(?:segmenta_|features/)(\\d[\\d.]*)", block.text()))
        .isSubsetOf(Distribution.version());
  }

  @ParameterizedTest
  @MethodSource("io.segmenta.itests.manual.Page#all")
  void linksLeadSomewhere(Page page) {
    assertSoftly(
        softly -> {
          for (String link : found("]\\((?!https?:)([^)\\s]+)\\)", page.prose())) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            softly.assertThat(target).as("%s links to %s", page, link).exists();
            if (parts.length == 2 && Files.exists(target)) {
              softly
                  .assertThat(anchors(Page.read(target)))
                  .as("%s links to %s", page, link)
                  .contains(parts[1]);
            }
          }
        });
  }

  /** Returns the anchors of the headings, as GitHub makes them. */
  private static Set<String> anchors(Page page) {
    Set<String> anchors = new HashSet<>();
    for (String heading : found("(?m)^#+ (.+)", page.prose())) {
      String anchor =
          heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
      String unique = anchor;
      for (int repeat = 1; !anchors.add(unique); repeat++) {
        unique = anchor + "-" + repeat;
      }
    }
    return anchors;
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
