package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.driver.ChipState;
import io.segmenta.api.follow.Origin;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestartTest extends WithStateFile {
  private static final String PERISHABLE = "fields: {main: {stale-after: 1m}}";

  @Test
  void commandsComeBackButNotTestsPinsOrFollowedValues() {
    String yaml = "{chip: rich, bars: {level: {topic: t}}, pages: [{name: a}, {name: b}]}";
    rig.configure(yaml);
    rig.publish("t", "100");
    rig.command(
        "",
        """
        {"text": 7, "icons": {"wifi": true}, "blink": 1, "contrast": 100, "page": "b",
         "test": "all-on", "pins": [[11, 0]]}
        """);
    rig.engine.store.save("note", "lasting");
    rig.engine.store.keep("other", "passing");
    restart();

    assertThat(rig.configure(yaml).state().page()).contains("b");
    Frame frame = Rig.SEVEN.with(Rig.pins(8, 0));
    assertThat(rig.wires().state)
        .isEqualTo(ChipState.BLANK.withFrame(frame).withBlink(Blink.ONE_HZ).withContrast(15));
    assertThat(rig.engine.store.keys("")).containsExactly("note");
  }

  @Test
  void aFileOfFormatOneOpens() throws IOException {
    stop();
    Files.createDirectories(file().getParent());
    Files.writeString(
        file(),
        """
        {"version":1,"displays":{"d":{"values":{
          "bars.level":{"kind":"number","value":"25.0","at":1773040500000,"seen":0},
          "fields.main":{"kind":"text","value":"7","at":1773040500000,"seen":0},
          "icons.bell":{"kind":"text","value":"ON","at":1773040500000,"seen":0}},
          "power":true,"blink":"off","contrast":null,"page":null}},"notes":{"k":"v"}}
        """);
    start();
    rig.configure(PERISHABLE);

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(8, 1, 9, 0)));
    assertThat(rig.engine.store.recall("k")).contains("v");
    rig.advance("30s");
    assertThat(rig.shown()).as("30 seconds old when it was read").isEqualTo("----");
  }

  @Test
  void theDiskIsWrittenWithinFiveSecondsAndOnlyAfterAChange() throws IOException {
    rig.configure("icons: {wifi: {topic: t}}");
    rig.command("text", "7");
    rig.advance("4500ms");
    await().until(() -> Files.exists(file()));

    Files.delete(file());
    rig.command("text", "7");
    rig.publish("t", "on");
    rig.advance("1m");
    await().during(Duration.ofMillis(200)).until(() -> Files.notExists(file()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-09T07:16:30Z", "2026-03-09T07:00:00Z", "1970-01-01T00:00:00Z"})
  void aValueOfTooGreatOrUnknownAgeIsNotRestored(String systemTime) {
    rig.configure(PERISHABLE);
    rig.command("text", "7");
    stop();
    time.setWall(systemTime);
    start();
    rig.configure(PERISHABLE);

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aRestoredValueGoesStaleWhenTheBoardLearnsTheRealTime() {
    rig.configure(PERISHABLE);
    rig.command("text", "7");
    restart();
    rig.configure(PERISHABLE);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    time.setWall("2026-04-01T00:00:00Z");
    rig.advance("5s");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aCommandOutlivesTheRetainedMessageThatItCovered() {
    rig.configure("fields: {main: {topic: t}}");
    rig.publish("t", "1");
    rig.command("text", "7");
    restart();
    rig.configure("fields: {main: {topic: t}}");
    rig.publish("t", "1", Origin.RETAINED);
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);

    rig.publish("t", "2", Origin.RETAINED);
    restart();
    rig.configure("fields: {main: {topic: t}}");
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"version\":1,\"disp", "[]", "{\"version\":2,\"displays\":{}}"})
  void aDamagedFileIsSetAside(String damage) throws IOException {
    stop();
    Files.createDirectories(file().getParent());
    Files.writeString(file(), damage);
    start();

    assertThat(folder.resolve("data/state.json.damaged")).hasContent(damage);
    assertThat(rig.messages()).singleElement().asString().contains("state.json.damaged");
  }

  @Test
  void aNewCoreTakesEverythingOverWithNoReset() {
    String yaml = "fields: {main: {topic: t, stale-after: 1m}}";
    rig.configure(yaml);
    rig.publish("t", "7");
    rig.command("", "{\"pins\": [[11, 0]]}");
    rig.advance("59s");
    stop();
    rig =
        new Rig(time, hardware, Optional.of(file()), Optional.of(rig.engine.handover(time.now())));
    rig.configure(yaml);

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN.with(Rig.pins(11, 0)));
    assertThat(rig.wires().log).containsOnlyOnce("shipped initialize");
    rig.advance("1s");
    assertThat(rig.shown()).isEqualTo("----");
  }

  @ParameterizedTest
  @ValueSource(strings = {"topic: t", "clock: HH", "stale-after: 1h", "overflow: scroll"})
  void aCleanStopLeavesDashesWhereAValueCouldTurnWrong(String setting) {
    rig.configure("{fields: {main: {" + setting + "}}, icons: {wifi: {topic: w}, bell: true}}");
    rig.publish("w", "on");
    rig.command("text", setting.contains("scroll") ? "1234567" : "7");
    rig.binder.showFinalPictures();

    assertThat(rig.glass()).isEqualTo(Rig.DASHES.with(Rig.pins(8, 1)));
  }

  @Test
  void aCleanStopLeavesAPlainValueLit() {
    rig.configure("");
    rig.command("", "{\"text\": 7, \"blink\": 1}");
    rig.post("1");
    rig.advance("500ms");
    rig.binder.showFinalPictures();

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }
}
