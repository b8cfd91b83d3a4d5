package io.segmenta.web.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.support.edit.Trees;
import io.segmenta.support.edit.YamlPatch;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import io.segmenta.web.edit.FormEdit.Side;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormEditTest {
  private static final String POWER =
      """
            # what the plug says
            - name: power   # first
              for: 8s
              fields:
                main: {topic: t, where: {/id: 12345678901234567891}}
                # not the other plug
      """;
  private static final String TIME =
      """
            # for the children
            - name: time    # second
              when: watts > 1
      """;
  private static final String SIGN =
      """
        # in the window
        sign:
          chip: ht16k33
          # on the long cable

      """;
  private static final String FILE =
      """
      values:
        # from the plug
        watts: {topic: plug, unit: W}
      displays:

      """
          + SIGN
          + """
            meter:
              keys:
                mode: {press: {page: power}}
              pages:
          """
          + POWER
          + TIME;
  private static final String POWER_PAGE =
      "{name: power, for: 8s, fields: {main: {topic: t, where: {/id: '12345678901234567891'}}}}";
  private static final String TIME_PAGE = "{name: time, when: watts > 1}";

  @Test
  void aPageThatWasAddedMeanwhileSurvivesAChangeOfAnother() {
    String theirs = FILE + "      - name: new\n";
    assertThat(saved(pages(POWER_PAGE.replace("8s", "3s"), TIME_PAGE), theirs))
        .isEqualTo(theirs.replace("8s", "3s"));
  }

  @Test
  void aPageThatIsRenamedChangedAndMovedTakesItsCommentsDigitsAndKeysAlong() {
    String renamed = POWER_PAGE.replace("power", "plugs, $was: power").replace("8s", "3s");
    assertThat(saved(pages(TIME_PAGE, renamed), FILE))
        .isEqualTo(
            FILE.replace(POWER + TIME, TIME + POWER).replace("power", "plugs").replace("8s", "3s"));
  }

  @Test
  void pagesCanExchangeTheirNamesOrTakeThatOfARemovedOne() {
    String power = POWER_PAGE.replace("power", "time, $was: power");
    String renamed = POWER.replace("power ", "time  ");
    assertThat(saved(pages(power, TIME_PAGE.replace("time", "power, $was: time")), FILE))
        .endsWith(renamed + TIME.replace("time ", "power"))
        .contains("{page: power}");
    assertThat(saved(pages("{name: power}", power), FILE))
        .endsWith("pages:\n      - name: power\n" + renamed);
  }

  @Test
  void aRemovedEntryTakesItsCommentsAlong() {
    assertThat(saved(pages(TIME_PAGE), FILE)).isEqualTo(FILE.replace(POWER, ""));
    assertThat(saved(pages("{name: new}", TIME_PAGE), FILE))
        .isEqualTo(FILE.replace(POWER, "      - name: new\n"));
    Node base = opened(FILE);
    assertThat(saved(new FormEdit(base, Trees.without(base, List.of("displays", "sign"))), FILE))
        .isEqualTo(FILE.replace(SIGN, ""));
  }

  @Test
  void aSettingThatIsCommentedOutOutlivesItsNeighbour() {
    String text = "displays:\n  a:\n    # contrast: 5\n    # slow\n    blink: 1\n    chip: b\n";
    Node base = opened(text);
    assertThat(
            saved(new FormEdit(base, Trees.without(base, List.of("displays", "a", "blink"))), text))
        .isEqualTo("displays:\n  a:\n    # contrast: 5\n    chip: b\n");
  }

  @Test
  void pagesInBracketsTakeTheirCommentsAlongToo() {
    String text =
        "displays:\n  a:\n    pages: [\n      {name: a},  # one\n      {name: b}  # two\n    ]\n";
    assertThat(saved(edit(text, "displays.a.pages", "[{name: c}, {name: b}, {name: a}]"), text))
        .contains("[\n      {name: c},\n      {name: b},  # two\n      {name: a},  # one\n");
  }

  @Test
  void theLastDigitOfALongNumberCanBeChanged() {
    assertThat(saved(pages(POWER_PAGE.replace("891", "892"), TIME_PAGE), FILE))
        .contains("12345678901234567892");
    String text = "a: 12345678901234567891\n";
    assertThat(YamlPatch.apply(text, Yaml.parse(text.replace("891", "892")))).endsWith("892\n");
  }

  @Test
  void aTinyNumberThatHasBeenThroughABrowserIsNoOutsideEdit() {
    String tiny = "  disk: {topic: bytes, scale: 0.000000001}\n";
    String text = "values:\n" + tiny + "  other: {topic: t}\n";
    // What JSON.stringify makes of that number.
    Node base = Json.parse(Json.write(opened(text)).replace(":0.000000001", ":1e-9"));
    assertThat(saved(new FormEdit(base, Trees.without(base, List.of("values", "disk"))), text))
        .isEqualTo(text.replace(tiny, ""));
  }

  @Test
  void anEditFollowsWhatWasRenamedMeanwhile() {
    String load = FILE.replace("watts", "load");
    assertThat(saved(edit(FILE, "values.watts.unit", "kW"), load))
        .isEqualTo(load.replace("unit: W", "unit: kW"));
    for (String theirs : List.of(load.replace("meter", "hall"), load.replace("time ", "hour "))) {
      assertThat(saved(pages(POWER_PAGE, TIME_PAGE.replace("1", "2")), theirs))
          .isEqualTo(theirs.replace("load > 1", "\"load > 2\""));
    }
  }

  @Test
  void aValueThatIsGoneIsAConflictAndComesBackOnlyWhole() {
    String theirs = FILE.replace("watts: {topic: plug", "load: {topic: other");
    FormEdit edit = edit(FILE, "values.watts.unit", "kW");
    FormEdit.Result result = edit.applyTo(theirs, Side.MINE);
    assertThat(result.conflicts())
        .containsExactly("values.watts: you changed it, but someone else removed or renamed it");
    assertThat(result.text()).contains("load: {topic: other", "watts: {topic: plug, unit: kW}");
    assertThat(edit.applyTo(theirs, Side.THEIRS).text()).isEqualTo(theirs);
  }

  @Test
  void twoChangesOfOneThingAreAConflict() {
    assertThat(conflicts(pages(TIME_PAGE), FILE.replace("8s", "9s")))
        .containsExactly("displays.meter.pages.power: you removed it, but someone else changed it");
    assertThat(
            conflicts(
                pages(POWER_PAGE, TIME_PAGE, "{name: new, for: 1s}"),
                FILE + "      - {name: new, alert: true}\n"))
        .containsExactly(
            "displays.meter.pages.new: you added it, but someone else added one of the same name");
    assertThat(
            conflicts(
                pages(POWER_PAGE, TIME_PAGE.replace("time", "hour, $was: time")),
                FILE.replace("time", "clock")))
        .containsExactly("displays.meter.pages.time.name: you set 'hour', but it is now 'clock'");
    String three = "displays: {a: {pages: [{name: a}, {name: b}, {name: c}]}}";
    assertThat(
            conflicts(
                edit(three, "displays.a.pages", "[{name: b}, {name: a}, {name: c}]"),
                "displays: {a: {pages: [{name: a}, {name: c}, {name: b}]}}"))
        .containsExactly("displays.a.pages: you changed the order, but it is now a, c, b");
  }

  @Test
  void bothCanStartTheSameListAndEitherCanEmptyOne() {
    String theirs = FILE.replace("ht16k33\n", "ht16k33\n    pages: [{name: a}]\n");
    assertThat(saved(edit(FILE, "displays.sign.pages", "[{name: b}]"), theirs))
        .contains("pages: [{name: a}, {name: b}]");
    Node base = opened(FILE);
    FormEdit none = new FormEdit(base, Trees.without(base, List.of("displays", "meter", "pages")));
    assertThat(saved(none, FILE + "      - name: new\n")).endsWith("pages:\n      - name: new\n");
    assertThat(saved(none, FILE)).endsWith("{page: power}}\n");
  }

  @Test
  void aRenamedValueIsRenamedWhereverItIsUsedAndNowhereElse() {
    String text =
        """
        values:
          # the lowest
          @: {topic: min, map: {from: min}}
          e: {expr: "min (@, 1e3) + @ * min_2 + 'min' + ${min}"}
        displays:
          min:
            contrast: {from: @}
            pages:
              - {name: min, when: "!@", fields: {min: {from: @, suffix: min}}}
        """;
    String before = text.replace("@", "min").replace("!min", "!MIN");
    assertThat(new Rename("values", "min", "low").applyTo(before))
        .isEqualTo(text.replace("@", "low"));
    assertThat(new Rename("values", "e", "f").applyTo(before))
        .isEqualTo(before.replace("  e:", "  f:"));
  }

  private static FormEdit pages(String... pages) {
    return edit(FILE, "displays.meter.pages", "[" + String.join(", ", pages) + "]");
  }

  private static FormEdit edit(String text, String path, String value) {
    Node base = opened(text);
    return new FormEdit(base, Trees.with(base, List.of(path.split("\\.")), Yaml.parse(value)));
  }

  private static Node opened(String text) {
    return Trees.forBrowser(Yaml.parse(text));
  }

  private static List<String> conflicts(FormEdit edit, String file) {
    return edit.applyTo(file, Side.MINE).conflicts();
  }

  private static String saved(FormEdit edit, String file) {
    FormEdit.Result result = edit.applyTo(file, Side.MINE);
    assertThat(result.conflicts()).isEmpty();
    return result.text();
  }
}
