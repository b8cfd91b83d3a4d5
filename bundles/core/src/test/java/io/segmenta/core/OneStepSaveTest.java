package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.display.ManagedDisplay;
import io.segmenta.support.json.Json;
import io.segmenta.support.yaml.Yaml;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Named values and the displays that were saved with them change together. */
class OneStepSaveTest extends WithStateFile {
  private static final String RAW = "power: {topic: t}";
  private static final String CONVERTED = "power: {topic: t, expr: value / 1000}";
  private static final String SCALES = "fields: {main: {from: power, scale: 0.001, decimals: 2}}";
  private static final String SHOWS = "fields: {main: {from: power, valid: [0, 9], decimals: 2}}";

  private void save(String values, Map<String, Object> displays) {
    rig.engine.nameValues(Json.write(Yaml.parse(values)), Optional.of(Json.write(displays)));
    rig.settle();
  }

  private ManagedDisplay showOneAndAHalf() {
    rig.name(RAW);
    ManagedDisplay display = rig.configure(SCALES);
    rig.deliver("t", Retention.PLAIN, "1500");
    return display;
  }

  @Test
  void aConversionMovesWithNoFrameInBetween() {
    ManagedDisplay display = showOneAndAHalf();
    long frames = display.health().counters().frames();
    save(CONVERTED, Map.of("d", Rig.properties(SHOWS)));
    assertThat(rig.shown()).isEqualTo(" 1.50");
    save(RAW, Map.of("d", Rig.properties(SCALES)));
    assertThat(rig.shown()).isEqualTo(" 1.50");
    assertThat(display.health().counters().frames()).isEqualTo(frames);
    assertThat(rig.messages()).isEmpty();
  }

  @Test
  void aDisplayThatStaysAsItIsShowsTheNewValue() {
    showOneAndAHalf();
    save("power: {topic: t, expr: value * 2}", Map.of("d", Rig.properties(SCALES)));
    assertThat(rig.shown()).isEqualTo(" 3.00");
  }

  @Test
  void aDisplayThatGoesNeverSeesIt() {
    ManagedDisplay display = showOneAndAHalf();
    save(CONVERTED, Map.of());
    assertThat(display.state().fields().get("main").shown()).isEqualTo(" 1.50");
    assertThat(rig.binder.displays()).isEmpty();
  }
}
