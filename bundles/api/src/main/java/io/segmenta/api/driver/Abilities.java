package io.segmenta.api.driver;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.glass.TestPattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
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
    pins = Frame.of(all);
    leds = builder.leds;
    power = builder.power;
    blinkRates = Set.copyOf(builder.blinkRates);
    testPatterns = Set.copyOf(builder.testPatterns);
    contrastLevels = builder.contrastLevels;
    whyNoContrast = builder.whyNoContrast;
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

  /** Collects the {@link Abilities} of a chip. */
  public static final class Builder {
    private final int segs;
    private final int coms;
    private final Set<Integer> missingSegs = new HashSet<>();
    private final Set<Integer> missingComs = new HashSet<>();
    private final Set<Blink> blinkRates = EnumSet.of(Blink.OFF);
    private final Set<TestPattern> testPatterns = EnumSet.of(TestPattern.OFF);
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

    /** Returns the abilities. */
    public Abilities build() {
      return new Abilities(this);
    }
  }
}
