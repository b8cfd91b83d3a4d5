package io.segmenta.api.driver;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.glass.TestPattern;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The pins of a configured chip, and what it can do by itself. */
public final class Abilities {
  private final int segs;
  private final int coms;
  private final Frame pins;
  private final boolean leds;
  private final boolean power;
  private final Set<Blink> blinkRates;
  private final Set<TestPattern> testPatterns;
  private final int contrastLevels;
  private final String whyNoContrast;
  private final Map<Pin, String> unreachablePins;
  private final Map<String, Integer> lines;
  private final int keys;
  private final Optional<Duration> keyScanTime;

  private Abilities(Builder builder) {
    segs = builder.segs;
    coms = builder.coms;
    List<Pin> all = new ArrayList<>();
    for (int seg = 0; seg < segs; seg++) {
      for (int com = 0; com < coms; com++) {
        if (!builder.missingSegs.contains(seg) && !builder.missingComs.contains(com)) {
          all.add(new Pin(seg, com));
        }
      }
    }
    all.removeAll(builder.unreachablePins.keySet());
    builder.onlyPins.ifPresent(only -> all.removeIf(pin -> !only.isLit(pin.seg(), pin.com())));
    pins = Frame.of(all);
    leds = builder.leds;
    power = builder.power;
    blinkRates = Set.copyOf(builder.blinkRates);
    testPatterns = Set.copyOf(builder.testPatterns);
    contrastLevels = builder.contrastLevels;
    whyNoContrast = builder.whyNoContrast;
    unreachablePins = Map.copyOf(builder.unreachablePins);
    lines = Map.copyOf(builder.lines);
    keys = builder.keys;
    keyScanTime = builder.keyScanTime;
  }

  /** Starts from a chip with this many SEG and COM lines that can only hold a frame. */
  public static Builder builder(int segs, int coms) {
    return new Builder(segs, coms);
  }

  /** Returns one more than the highest SEG number. */
  public int segs() {
    return segs;
  }

  /** Returns one more than the highest COM number. */
  public int coms() {
    return coms;
  }

  /** Returns every pin that the chip has. */
  public Frame pins() {
    return pins;
  }

  /** Tells whether the chip drives LEDs rather than an LCD. */
  public boolean drivesLeds() {
    return leds;
  }

  /** Tells whether the chip can switch its display off and keep its RAM. */
  public boolean hasPower() {
    return power;
  }

  /** Tells whether the chip can blink at this rate. */
  public boolean canBlink(Blink rate) {
    return blinkRates.contains(rate);
  }

  /** Tells whether the chip can show this pattern and keep its RAM. */
  public boolean canShow(TestPattern pattern) {
    return testPatterns.contains(pattern);
  }

  /** Returns the number of contrast or brightness levels; 0 if there is no choice. */
  public int contrastLevels() {
    return contrastLevels;
  }

  /** Returns what a user is told who sets the contrast of a chip with no levels. */
  public String whyNoContrast() {
    return whyNoContrast;
  }

  /**
   * Returns the pins that exist but cannot be written, each with the reason. They are not among
   * {@link #pins()}, and a panel that names one gets a warning rather than a fault.
   */
  public Map<Pin, String> unreachablePins() {
    return unreachablePins;
  }

  /** Returns the GPIO lines that the driver drives, by the options that name them. */
  public Map<String, Integer> lines() {
    return lines;
  }

  /** Returns the number of keys that the chip can scan. */
  public int keys() {
    return keys;
  }

  /** Returns the least time between two readings, for a chip that debounces its keys itself. */
  public Optional<Duration> keyScanTime() {
    return keyScanTime;
  }

  /** Collects the {@link Abilities} of a chip. */
  public static final class Builder {
    private final int segs;
    private final int coms;
    private final Set<Integer> missingSegs = new HashSet<>();
    private final Set<Integer> missingComs = new HashSet<>();
    private final Set<Blink> blinkRates = EnumSet.of(Blink.OFF);
    private final Set<TestPattern> testPatterns = EnumSet.of(TestPattern.OFF);
    private final Map<Pin, String> unreachablePins = new HashMap<>();
    private final Map<String, Integer> lines = new HashMap<>();
    private Optional<Frame> onlyPins = Optional.empty();
    private int keys;
    private Optional<Duration> keyScanTime = Optional.empty();
    private boolean leds;
    private boolean power;
    private int contrastLevels;
    private String whyNoContrast = "this chip has no contrast control";

    private Builder(int segs, int coms) {
      this.segs = segs;
      this.coms = coms;
    }

    /** Names SEG lines that have no pin on this package. */
    public Builder withoutSegs(int... missing) {
      for (int seg : missing) {
        missingSegs.add(seg);
      }
      return this;
    }

    /** Names COM lines that the chip does not drive with its options. */
    public Builder withoutComs(int... missing) {
      for (int com : missing) {
        missingComs.add(com);
      }
      return this;
    }

    /** Names all the pins, where they do not fill the crossings of whole lines. */
    public Builder onlyPins(Frame pins) {
      onlyPins = Optional.of(pins);
      return this;
    }

    /** Declares that the chip drives LEDs, so that it is drawn as such. */
    public Builder leds() {
      leds = true;
      return this;
    }

    /** Declares that the chip honours {@link ChipState#on()}. */
    public Builder power() {
      power = true;
      return this;
    }

    /** Declares the rates of {@link ChipState#blink()} that the chip honours. */
    public Builder blink(Blink... rates) {
      Collections.addAll(blinkRates, rates);
      return this;
    }

    /** Declares the patterns of {@link ChipState#test()} that the chip honours. */
    public Builder test(TestPattern... patterns) {
      Collections.addAll(testPatterns, patterns);
      return this;
    }

    /** Declares the number of levels of {@link ChipState#contrast()}. */
    public Builder contrast(int levels) {
      contrastLevels = levels;
      return this;
    }

    /** Says why there is no contrast control, naming the option that would give one. */
    public Builder noContrast(String why) {
      contrastLevels = 0;
      whyNoContrast = why;
      return this;
    }

    /** Names a pin that exists but cannot be written, and says why. */
    public Builder unreachable(Pin pin, String why) {
      unreachablePins.put(pin, why);
      return this;
    }

    /** Declares a GPIO line that an option names, so that its use elsewhere is found at once. */
    public Builder line(String option, int line) {
      lines.put(option, line);
      return this;
    }

    /** Declares up to 64 keys for {@link Chip#readKeys}, which the platform debounces. */
    public Builder keys(int count) {
      if (count < 0 || count > Long.SIZE) {
        throw new IllegalArgumentException("a chip has 0 to 64 keys, not " + count);
      }
      keys = count;
      return this;
    }

    /** Declares keys that the chip debounces itself, in scans of at most this length. */
    public Builder debouncedKeys(int count, Duration scanTime) {
      keyScanTime = Optional.of(scanTime);
      return keys(count);
    }

    public Abilities build() {
      return new Abilities(this);
    }
  }
}
