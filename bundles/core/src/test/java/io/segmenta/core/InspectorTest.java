package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayState;
import io.segmenta.api.display.Update;
import io.segmenta.api.glass.Frame;
import io.segmenta.internal.inspection.Inspector;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InspectorTest {
  private static final Frame PICTURE = Rig.pins(0, 0, 9, 3);

  private final Rig rig = new Rig();
  private final Inspector inspector = new InspectorComponent(rig.engine);
  private final Display display = rig.configure("refresh: off");

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void aPictureShowsOnADisplayThatIsOffAndLeavesItsStateAlone() {
    rig.command("text", "1");
    rig.command("power", "off");
    DisplayState before = display.state();

    showPicture();
    assertThat(rig.glass()).isEqualTo(PICTURE);
    assertThat(display.state()).isEqualTo(before);

    inspector.endPicture("d");
    assertThat(rig.glass()).isEqualTo(Frame.EMPTY);
  }

  @Test
  void aPictureThatIsNotRenewedGivesWayToTheLatestValue() {
    showPicture();
    rig.command("text", "7");
    rig.advance("9s");
    showPicture();
    rig.advance("9s");
    assertThat(rig.glass()).isEqualTo(PICTURE);

    rig.advance("1s");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aGatewayThatStopsLeavesNoPictureOnTheGlass() {
    rig.command("text", "1");
    showPicture();
    rig.binder.showFinalPictures();

    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void aRefreshIsTracedOnlyWhileSomeoneListens() {
    List<String> lines = new CopyOnWriteArrayList<>();
    Consumer<String> listener = lines::add;
    inspector.addTraceListener(listener);
    inspector.refresh();
    rig.settle();
    assertThat(lines).anyMatch(line -> line.contains(" fake-a S 3e W "));

    lines.clear();
    inspector.removeTraceListener(listener);
    inspector.refresh();
    rig.settle();
    assertThat(lines).isEmpty();
  }

  private void showPicture() {
    inspector.showPicture("d", 0, Update.builder().pins(PICTURE).build());
  }
}
