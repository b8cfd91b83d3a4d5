package io.segmenta.web.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.FaultsException;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.yaml.Yaml;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcerptTest {
  private static final List<String> KEYS = List.of("values", "displays");
  private static final String FILE =
      """
      mqtt:
        password: &secret hush
        base-topic: &name hall
      # password: older
      displays:
        a: {chip: x}   # mine
        # b: {chip: y}

      # The page
      web: {hosts: *name}
      """;

  private final Excerpt excerpt = new Excerpt(FILE, KEYS);

  @Test
  void itHoldsItsSectionsAloneAndGoesBackUnchanged() {
    assertThat(excerpt.text()).isEqualTo("displays:\n  a: {chip: x}   # mine\n  # b: {chip: y}\n");
    assertThat(excerpt.merge(excerpt.text()).text()).isEqualTo(FILE);
  }

  @Test
  void aNewSectionGoesInWhereItWasTypedAndLinesAreTracedBack() {
    Excerpt.Merged merged = excerpt.merge("values:\n  v: {from: w}\n\n" + excerpt.text());
    assertThat(merged.text())
        .isEqualTo(FILE.replace("displays:", "values:\n  v: {from: w}\n\ndisplays:"));
    assertThat(List.of(2, 6, 9, 13).stream().map(merged.excerptLine()::applyAsInt))
        .containsExactly(0, 2, 5, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "displays:\\nWeb: {edit: false}|line 2: only",
        "displays:\\n<<: {updates: {group: a}}|line 2: only",
        "displays:\\n  a: {value: *secret}|line 2: a value that starts with *",
        "displays:\\n---\\nweb: {}|line 3: a second document",
        "- a|line 1: this must hold"
      })
  void nothingElseCanBeReadOrChanged(String text, String fault) {
    assertThatThrownBy(() -> excerpt.merge(text.replace("\\n", "\n")))
        .isInstanceOf(FaultsException.class)
        .hasMessageStartingWith(fault);
  }

  @Test
  void anAnchorCannotTakeOverAnAliasElsewhere() {
    Cursor root = Cursor.root(Yaml.parse(excerpt.merge("displays: {a: {chip: &name z}}").text()));
    assertThat(root.get("web").get("hosts").text()).contains("hall");
    assertThat(root.get("displays").get("a").get("chip").text()).contains("z");
  }

  @Test
  void aFileWrittenAsJsonIsEditedAsYaml() {
    Excerpt json = new Excerpt("{\"mqtt\": {\"password\": 1}, \"displays\": {\"a\": 2}}", KEYS);
    assertThat(json.text()).isEqualTo("displays:\n  a: 2\n");
    assertThat(json.merge("displays:\n  a: 3\n").text())
        .isEqualTo("{\"mqtt\": {\"password\": 1}, \"displays\": {\"a\": 3}}\n");
  }
}
