package io.segmenta.core.display;

import io.segmenta.api.display.DisplayState;
import io.segmenta.api.glass.Picture;
import io.segmenta.core.content.Content;
import io.segmenta.core.content.Controls;
import io.segmenta.core.content.Look;
import io.segmenta.core.device.Device;
import io.segmenta.core.time.Moment;
import io.segmenta.core.time.Time;
import io.segmenta.core.value.formula.Absence;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts content on a device, and knows when to do so next. Guarded by the display's lock. */
final class ContentPresenter {
  /** A swap of the layout bundle that ends within this time does not show on the glass. */
  private static final Duration LAYOUT_GRACE = Duration.ofSeconds(5);

  /** What a redraw changed for listeners, and when the next is due. */
  record Redrawn(boolean state, boolean picture, long next) {}

  private final Content content;
  private final Device device;
  private Look look = Look.BARE;
  private Picture picture = Picture.DARK;
  private @Nullable Look testPicture;
  private int testedChip;
  private @Nullable Look finalLook;
  private long finalLookAt = Time.NEVER;
  private boolean finished;

  ContentPresenter(Content content, Device device) {
    this.content = content;
    this.device = device;
  }

  DisplayState state() {
    Look.Parts parts = look.parts();
    Controls controls = content.controls();
    return new DisplayState(
        Collections.unmodifiableMap(parts.fields()),
        Collections.unmodifiableMap(parts.icons()),
        Collections.unmodifiableMap(parts.bars()),
        controls.power(),
        controls.blink(),
        controls.contrast(),
        controls.test(),
        parts.page(),
        content.holdsPage(),
        device.chip(),
        device.driver());
  }

  /** Returns why parts have no value, by their places. */
  Map<String, String> reasons(Function<Absence, String> format) {
    Map<String, String> reasons = new LinkedHashMap<>();
    look.parts().reasons().forEach((part, why) -> reasons.put(part, format.apply(why)));
    return Collections.unmodifiableMap(reasons);
  }

  Look.Parts parts() {
    return look.parts();
  }

  Picture picture() {
    return picture;
  }

  /** Shows a look on one chip, in place of the content, until its next change. */
  void showTestPicture(int chip, Look picture) {
    testedChip = chip;
    testPicture = picture;
  }

  void endTestPicture() {
    testPicture = null;
  }

  /** Draws the final look while the layout is still there, in case it does not come back. */
  void layoutLeaves(Moment now) {
    content
        .finalLook(now)
        .ifPresent(
            last -> {
              finalLook = last;
              finalLookAt = now.nanos() + LAYOUT_GRACE.toNanos();
            });
  }

  /** Shows what stays true once the gateway has stopped, and nothing after that. */
  Redrawn showFinal(Moment now) {
    Look last = content.finalLook(now).orElse(finalLook);
    Redrawn redrawn = last == null ? new Redrawn(false, false, Time.NEVER) : show(last, now, true);
    finished = true;
    return redrawn;
  }

  Redrawn redraw(Moment now) {
    if (finished) {
      return new Redrawn(false, false, Time.NEVER);
    }
    content.withhold(device.brokenParts());
    Optional<Look> fresh = content.look(now);
    device.setHasLook(fresh.isPresent());
    if (fresh.isPresent()) {
      finalLook = null;
      return show(fresh.get(), now, false);
    }
    if (finalLook != null && now.nanos() >= finalLookAt) {
      return show(finalLook, now, true);
    }
    return new Redrawn(false, false, finalLook == null ? Time.NEVER : finalLookAt);
  }

  private Redrawn show(Look next, Moment now, boolean still) {
    Look.Parts partsBefore = look.parts();
    look = next;
    Picture before = picture;
    if (testPicture != null && (still || now.nanos() >= testPicture.nextChange())) {
      testPicture = null;
    }
    Look onGlass = testPicture == null ? next : testPicture;
    Device.Shown shown =
        testPicture == null
            ? device.show(next, now.nanos(), still)
            : device.showAlone(testedChip, testPicture, now.nanos());
    picture = shown.picture();
    long nextChange =
        Math.min(Math.min(next.nextChange(), onGlass.nextChange()), shown.nextChange());
    return new Redrawn(!next.parts().equals(partsBefore), !picture.equals(before), nextChange);
  }
}
