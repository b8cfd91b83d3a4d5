package io.segmenta.api.glass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable set of pins: a whole picture, or the few that make up one segment. */
public final class Frame {
  /** No pin at all. */
  public static final Frame EMPTY = new Frame(new char[0]);

  // Ascending, each SEG in the high byte and its COM in the low one.
  private final char[] codes;

  private Frame(char[] codes) {
    this.codes = codes;
  }

  /** Returns the frame of these pins. */
  public static Frame of(Pin... pins) {
    return of(Arrays.asList(pins));
  }

  /** Returns the frame of these pins. */
  public static Frame of(Collection<Pin> pins) {
    char[] codes = new char[pins.size()];
    int count = 0;
    for (Pin pin : pins) {
      codes[count++] = code(pin.seg(), pin.com());
    }
    Arrays.sort(codes);
    return merge(codes, EMPTY.codes);
  }

  /** Tells whether the pin at this crossing belongs to the frame. */
  public boolean isLit(int seg, int com) {
    boolean inRange = seg >= 0 && seg <= Pin.MAX && com >= 0 && com <= Pin.MAX;
    return inRange && Arrays.binarySearch(codes, code(seg, com)) >= 0;
  }

  /** Tells whether every pin of the other frame belongs to this one. */
  public boolean contains(Frame other) {
    return other.without(this).isEmpty();
  }

  /** Tells whether the frame has no pin. */
  public boolean isEmpty() {
    return codes.length == 0;
  }

  /** Returns the pins of both frames. */
  public Frame with(Frame other) {
    if (other.isEmpty()) {
      return this;
    }
    return isEmpty() ? other : merge(codes, other.codes);
  }

  /** Returns the pins of this frame that the other lacks. */
  public Frame without(Frame other) {
    char[] kept = new char[codes.length];
    int count = 0;
    for (char code : codes) {
      if (Arrays.binarySearch(other.codes, code) < 0) {
        kept[count++] = code;
      }
    }
    return count == codes.length ? this : new Frame(Arrays.copyOf(kept, count));
  }

  /** Returns the pins with this added to their SEG numbers, as far as those stay in range. */
  public Frame shifted(int segs) {
    return moved(0, Pin.MAX, segs);
  }

  /** Returns the pins of some SEG lines, with the first of those as SEG 0. */
  public Frame part(int firstSeg, int segs) {
    return moved(firstSeg, firstSeg + segs - 1, -firstSeg);
  }

  /** Returns the pins, ordered by SEG and then by COM. */
  public List<Pin> pins() {
    List<Pin> pins = new ArrayList<>(codes.length);
    for (char code : codes) {
      pins.add(new Pin(code >> 8, code & 0xFF));
    }
    return Collections.unmodifiableList(pins);
  }

  private Frame moved(int firstSeg, int lastSeg, int by) {
    char[] kept = new char[codes.length];
    int count = 0;
    for (char code : codes) {
      int seg = code >> 8;
      if (seg >= firstSeg && seg <= lastSeg && seg + by >= 0 && seg + by <= Pin.MAX) {
        kept[count++] = code(seg + by, code & 0xFF);
      }
    }
    return by == 0 && count == codes.length ? this : new Frame(Arrays.copyOf(kept, count));
  }

  private static char code(int seg, int com) {
    return (char) (seg << 8 | com);
  }

  private static Frame merge(char[] left, char[] right) {
    char[] merged = new char[left.length + right.length];
    int count = 0;
    for (int l = 0, r = 0; l < left.length || r < right.length; ) {
      boolean fromLeft = r == right.length || (l < left.length && left[l] <= right[r]);
      char next = fromLeft ? left[l++] : right[r++];
      if (count == 0 || merged[count - 1] != next) {
        merged[count++] = next;
      }
    }
    return new Frame(count == merged.length ? merged : Arrays.copyOf(merged, count));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame frame && Arrays.equals(codes, frame.codes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(codes);
  }

  @Override
  public String toString() {
    return pins().toString();
  }
}
