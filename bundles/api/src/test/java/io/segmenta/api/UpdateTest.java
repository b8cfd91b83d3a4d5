package io.segmenta.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.IconState;
import io.segmenta.api.display.Update;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.layout.Value;
import org.junit.jupiter.api.Test;

class UpdateTest {
  @Test
  void withoutItsPageAnUpdateKeepsEveryOtherPart() {
    Update.Builder others =
        Update.builder()
            .mainField(Value.text("1"))
            .field("top", Value.text("2"))
            .icon("bell", IconState.ON)
            .bar("level", 30)
            .power(true)
            .blink(Blink.OFF)
            .contrast(40)
            .test(TestPattern.ALL_OFF)
            .pins(Frame.EMPTY);
    Update expected = others.build();

    assertThat(others.page("next").build().withoutPage())
        .usingRecursiveComparison()
        .isEqualTo(expected);
  }
}
