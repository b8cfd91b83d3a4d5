package io.segmenta.driver.bu97950;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.transport.Link;
import io.segmenta.support.encoding.LcdRam;
import io.segmenta.support.encoding.Run;
import io.segmenta.support.encoding.Runs;
import io.segmenta.support.encoding.Transactions;
import io.segmenta.support.rohm.Contrast;
import io.segmenta.support.rohm.Rohm;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Encodes for BU97950, whose commands share only their names with the four-COM chips'. */
final class Bu97950 implements Chip {
  // The BU97950AFUV datasheet, "Detailed command Description".
  private static final int ADSET = 0x00;
  private static final int EVRSET = 0x40;
  private static final int DISCTL = 0x60;
  private static final int ICSET = 0x70;
  private static final int APCTL = 0x78;
  private static final int MODESET = 0x7C;

  private static final int ICSET_RESET = 0x02;

  // "Read Command Register and Transfer Method": ADSET 23h and 24h, with the command bit set.
  private static final byte SELECT_REG1 = (byte) 0xA3;
  private static final byte SELECT_REG2 = (byte) 0xA4;
  private static final int REG1_RESET_FLAG = 0x20;

  private static final String[] FRAME_RATES = {"80", "71", "64", "50", "233", "197", "160", "122"};

  /** The address byte and ADSET. */
  private static final int WRITE_OVERHEAD = 2;

  private final boolean quarterDuty;
  private final Contrast contrast;
  private final Abilities abilities;

  // The bits that the options fix in MODESET, DISCTL and ICSET.
  private final int mode;
  private final int control;
  private final int inversion;

  /** The datasheet does not say what clears the flag, so only its rise tells of a reset. */
  private boolean resetFlagWasClear;

  Bu97950(Options options) {
    int rate = options.choice("frame-rate", "80", FRAME_RATES);
    int duty = options.choice("duty", "1/8", "1/8", "1/4");
    quarterDuty = duty == 1;
    mode = (rate / 4) << 1 | duty;
    control = (rate % 4) << 2 | Rohm.powerMode(options);
    inversion = options.choice("inversion", "frame", "line", "frame");
    contrast = new Contrast(options);
    Abilities.Builder pins = quarterDuty ? Abilities.builder(39, 4) : Abilities.builder(35, 8);
    abilities = contrast.declare(pins).power().test(TestPattern.values()).build();
  }

  @Override
  public Abilities abilities() {
    return abilities;
  }

  /** "Initialize sequence". */
  @Override
  public void initialize(Link link, ChipState wanted) throws IOException {
    Rohm.reset(link, ICSET, ICSET | ICSET_RESET);
    resetFlagWasClear = false;
    refresh(link, wanted);
  }

  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    // A chip that lost power holds random RAM, so display-on waits until all of it is written.
    List<Integer> afterRam = wanted.on() ? List.of(icset(wanted)) : List.of();
    allRam(image(wanted)).send(link, Transactions.changed(afterRam, settings(wanted)));
    new Transactions().send(link, afterRam);
  }

  @Override
  public void update(Link link, ChipState held, ChipState wanted) throws IOException {
    changedRam(image(held), image(wanted))
        .send(link, Transactions.changed(settings(held), settings(wanted)), wanted);
  }

  /** Inferred from the text of "Read Command Register and Transfer Method", without its figure. */
  @Override
  public boolean verify(Link link, ChipState held) throws IOException {
    int reg1 = read(link, SELECT_REG1);
    int reg2 = read(link, SELECT_REG2);
    boolean resetFlag = (reg1 & REG1_RESET_FLAG) != 0;
    boolean wasReset = resetFlag && resetFlagWasClear;
    resetFlagWasClear = !resetFlag;
    return !wasReset
        && (reg1 & ~REG1_RESET_FLAG) == (mode << 6 | contrast.step(held))
        && reg2 == (control << 4 | inversion << 3 | on(held) << 2 | Rohm.allPixels(held));
  }

  private static int read(Link link, byte select) throws IOException {
    return link.writeRead(new byte[] {select}, 1)[0] & 0xFF;
  }

  private Transactions changedRam(int[] held, int[] wanted) {
    if (quarterDuty) {
      // "Write Display and Transfer Method" leaves open whether ADSET counts nibbles or bytes here.
      // Only 0 is certain.
      return Arrays.equals(held, wanted) ? new Transactions() : allRam(wanted);
    }
    Transactions transactions = new Transactions();
    for (Run run : Runs.inLine(held, wanted, Bu97950::cover)) {
      transactions.add(List.of(ADSET | run.start()), run.bytesOf(wanted));
    }
    return transactions;
  }

  private static Run cover(int first, int last) {
    return Run.ofBytes(first, last, WRITE_OVERHEAD);
  }

  private Transactions allRam(int[] image) {
    byte[] data =
        quarterDuty
            ? LcdRam.nibbles(image, 0, image.length + 1)
            : cover(0, image.length - 1).bytesOf(image);
    return new Transactions().add(List.of(ADSET), data);
  }

  private List<Integer> settings(ChipState state) {
    return List.of(
        MODESET | mode,
        DISCTL | control,
        EVRSET | contrast.step(state),
        APCTL | Rohm.allPixels(state),
        icset(state));
  }

  private int icset(ChipState state) {
    return ICSET | inversion << 2 | on(state);
  }

  private static int on(ChipState state) {
    return state.on() ? 1 : 0;
  }

  private int[] image(ChipState state) {
    return LcdRam.image(state.frame(), abilities.segs(), abilities.coms());
  }
}
