package io.segmenta.support.rohm;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.transport.Link;
import io.segmenta.api.transport.Protocol;
import io.segmenta.support.encoding.LcdRam;
import io.segmenta.support.encoding.Run;
import io.segmenta.support.encoding.Runs;
import io.segmenta.support.encoding.Transactions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * Encodes for the command set of BU91795, BU91796, BU91799, BU9795 and their siblings. The sections
 * named here are those of the BU91799KV-M datasheet.
 */
final class FourComChip implements Chip {
  private static final int COMS = 4;

  // "Detailed Command Description".
  private static final int ADSET = 0x00;
  private static final int DISCTL = 0x20;
  private static final int MODESET = 0x40;
  private static final int EVRSET1 = 0x60;
  private static final int ICSET = 0x68;
  private static final int BLKCTL = 0x70;
  private static final int EVRSET2 = 0x78;
  private static final int APCTL = 0x7C;

  private static final int MODESET_ON = 0x08;
  private static final int ICSET_RESET = 0x02;
  private static final int ICSET_UPPER_BANK = 0x04;

  /** "Address Set (ADSET)" has five bits. The sixth is in ICSET, and sticks. */
  private static final int BANK_SIZE = 0x20;

  private static final int HIGHEST_GPIO_LINE = 1023;

  private final FourComPart part;
  private final Contrast contrast;
  private final OptionalInt inhibitPin;
  private final Abilities abilities;

  // Each command with the bits that the options fix.
  private final int disctl;
  private final int modeset;
  private final int icset;
  private final int blkctl;

  private boolean upperBank;

  /** The step last sent. Until then it is taken to be as a reset leaves it. */
  private int contrastStep;

  FourComChip(FourComPart part, Options options) {
    this.part = part;
    int rate = options.choice("frame-rate", "80", part.frameRates().toArray(new String[0]));
    int inversion = options.choice("inversion", "line", "line", "frame");
    disctl = DISCTL | (rate % 4) << 3 | inversion << 2 | Rohm.powerMode(options);
    blkctl = BLKCTL | (rate / 4) << 2;
    modeset = MODESET | options.choice("bias", "1/3", "1/3", "1/2") << 2;
    icset = ICSET | options.choice("clock", "internal", "internal", "external");
    contrast = new Contrast(options);
    inhibitPin = options.integer("inhibit-pin", 0, HIGHEST_GPIO_LINE);

    Abilities.Builder builder =
        Abilities.builder(part.segs(), COMS)
            .power()
            .blink(Blink.values())
            .test(TestPattern.values());
    for (int seg : part.missingSegs()) {
      builder.withoutSegs(seg);
    }
    inhibitPin.ifPresent(line -> builder.line("inhibit-pin", line));
    abilities = (part.hasContrast() ? contrast.declare(builder) : builder).build();
  }

  @Override
  public Abilities abilities() {
    return abilities;
  }

  /**
   * "Initialize Sequence". The "Start Sequence" examples are no defaults: theirs prints E9 beside
   * "internal OSC", though that selects the external clock.
   */
  @Override
  public void initialize(Link link, ChipState wanted) throws IOException {
    driveInhb(link, false);
    Rohm.reset(link, MODESET, ICSET | ICSET_RESET);
    contrastStep = 0;
    refresh(link, wanted);
  }

  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    List<Integer> settings = inSafeOrder(settings(wanted), contrastStep, wanted);
    // A chip that lost power holds random RAM, so display-on waits until all of it is written.
    List<Integer> afterRam = wanted.on() ? List.of(modeset | MODESET_ON) : List.of();
    settings.removeAll(afterRam);
    byte[] ram = LcdRam.nibbles(image(wanted), 0, wholeBytes(part.segs()));
    new Transactions().add(List.of(icset, ADSET | part.firstAddress()), ram).send(link, settings);
    upperBank = false;
    new Transactions().send(link, afterRam);
    driveInhb(link, true);
  }

  @Override
  public void update(Link link, ChipState held, ChipState wanted) throws IOException {
    int[] image = image(wanted);
    Transactions transactions = new Transactions();
    for (Run run : plan(image(held), image)) {
      int adset = ADSET | (part.firstAddress() + run.start()) % BANK_SIZE;
      byte[] data = LcdRam.nibbles(image, run.start(), run.length());
      if (inBank(run.start())) {
        transactions.add(List.of(adset), data);
      } else {
        upperBank = !upperBank;
        transactions.add(List.of(icset | (upperBank ? ICSET_UPPER_BANK : 0), adset), data);
      }
    }
    List<Integer> changed = Transactions.changed(settings(held), settings(wanted));
    transactions.send(link, inSafeOrder(changed, contrast.step(held), wanted), wanted);
  }

  private List<Run> plan(int[] held, int[] wanted) {
    if (part.firstAddress() > 0) {
      return Runs.inLine(held, wanted, this::coverWithoutWrap);
    }
    List<Run> anyBank = Runs.inRing(held, wanted, this::cover);
    List<Run> ordered = new ArrayList<>();
    List<Run> otherBank = new ArrayList<>();
    for (Run run : anyBank) {
      (inBank(run.start()) ? ordered : otherBank).add(run);
    }
    if (otherBank.isEmpty()) {
      return anyBank;
    }
    // Changing banks takes an ICSET. On a tie it wins, as the next change is likely there too.
    List<Run> thisBank = Runs.inRing(held, wanted, this::coverFromThisBank);
    ordered.addAll(otherBank);
    return Runs.cost(thisBank) <= Runs.cost(anyBank) ? thisBank : ordered;
  }

  private Run cover(int first, int last) {
    int length = wholeBytes(last - first + 1);
    int addressByte = part.model().protocol() == Protocol.I2C ? 1 : 0;
    return new Run(first, length, addressByte + 1 + length / 2);
  }

  private Run coverWithoutWrap(int first, int last) {
    Run run = cover(first, last);
    return new Run(Math.min(first, part.segs() - run.length()), run.length(), run.cost());
  }

  /** Reaches into the other bank by starting at the last address of this one. */
  private Run coverFromThisBank(int first, int last) {
    if (inBank(first)) {
      return cover(first, last);
    }
    return upperBank ? cover(part.segs() - 1, part.segs() + last) : cover(BANK_SIZE - 1, last);
  }

  private boolean inBank(int address) {
    return (address >= BANK_SIZE) == upperBank;
  }

  private List<Integer> settings(ChipState state) {
    List<Integer> commands = new ArrayList<>();
    commands.add(disctl);
    commands.add(blkctl | blinkBits(state.blink()));
    commands.add(APCTL | Rohm.allPixels(state));
    if (part.hasContrast()) {
      commands.add(EVRSET1 | contrast.step(state) >> 2);
      commands.add(EVRSET2 | (contrast.step(state) & 0b11));
    }
    commands.add(modeset | (state.on() ? MODESET_ON : 0));
    return commands;
  }

  /**
   * Each half of the EVR acts at once ("EVR Set 1" and "EVR Set 2"). Where the upper would pass a
   * prohibited step, the lower goes first. That is a change in both halves, so both are there.
   */
  private List<Integer> inSafeOrder(List<Integer> settings, int fromStep, ChipState wanted) {
    contrastStep = contrast.step(wanted);
    if (!contrast.permits((contrastStep & ~0b11) | (fromStep & 0b11))) {
      int upper = settings.indexOf(EVRSET1 | contrastStep >> 2);
      Collections.swap(settings, upper, upper + 1);
    }
    return settings;
  }

  private static int blinkBits(Blink blink) {
    return switch (blink) {
      case OFF -> 0;
      case HALF_HZ -> 1;
      case ONE_HZ -> 2;
      case TWO_HZ -> 3;
    };
  }

  private int[] image(ChipState state) {
    return LcdRam.image(state.frame(), part.segs(), COMS);
  }

  private static int wholeBytes(int nibbles) {
    return nibbles + nibbles % 2;
  }

  private void driveInhb(Link link, boolean high) throws IOException {
    if (inhibitPin.isPresent()) {
      link.setLine(inhibitPin.getAsInt(), high);
    }
  }
}
