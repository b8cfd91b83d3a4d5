package io.segmenta.web.wizard;

import io.segmenta.api.glass.Pin;
import java.util.Optional;

/** The distance from one pin to another. */
record Shift(int segs, int coms) {
  static Shift between(Pin from, Pin to) {
    return new Shift(to.seg() - from.seg(), to.com() - from.com());
  }

  Shift times(int factor) {
    return new Shift(segs * factor, coms * factor);
  }

  Optional<Shift> dividedBy(int divisor) {
    return segs % divisor == 0 && coms % divisor == 0
        ? Optional.of(new Shift(segs / divisor, coms / divisor))
        : Optional.empty();
  }

  Optional<Pin> from(Pin pin) {
    int seg = pin.seg() + segs;
    int com = pin.com() + coms;
    return Math.min(seg, com) >= 0 && Math.max(seg, com) <= Pin.MAX
        ? Optional.of(new Pin(seg, com))
        : Optional.empty();
  }
}
