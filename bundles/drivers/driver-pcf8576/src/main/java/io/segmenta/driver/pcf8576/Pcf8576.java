package io.segmenta.driver.pcf8576;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Chip;
import io.segmenta.api.driver.ChipState;
import io.segmenta.api.driver.OptionException;
import io.segmenta.api.driver.Options;
import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Pin;
import io.segmenta.api.transport.Link;
import io.segmenta.support.encoding.LcdRam;
import io.segmenta.support.encoding.Run;
import io.segmenta.support.encoding.Transactions;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * Encodes for PCF8576 and PCF8562. See "Command decoder", "Data pointer" and "Sub-address counter"
 * in the datasheets of PCF8576 and PCF8576C.
 *
 * <p>Every chip of a cascade obeys every command, and data runs on from one into the next. So they
 * are one long RAM, in which a write must start in the selected module.
 */
final class Pcf8576 implements Chip {
  private static final int LOAD_DATA_POINTER = 0x00;
  private static final int MODE_SET = 0x40;
  private static final int DEVICE_SELECT = 0x60;
  private static final int BLINK_SELECT = 0x70;
  private static final int BANK_SELECT = 0x78;

  private static final int MODE_ENABLED = 0x08;
  private static final Duration POWER_ON_TIME = Duration.ofMillis(1);

  private static final int SUBADDRESSES = 8;
  private static final int NONE_SELECTED = -1;

  private final Abilities abilities;
  private final Packing packing;
  private final List<Run> allRam;
  private final int modeSet;
  private final int moduleSegs;
  private final int firstSubaddress;

  /** Counts from the first module. A write that reaches a module's end selects the next. */
  private int selected = NONE_SELECTED;

  Pcf8576(int moduleSegs, Options options) {
    this.moduleSegs = moduleSegs;
    int coms = 1 + options.choice("duty", "1/4", "static", "1/2", "1/3", "1/4");
    int bias = options.choice("bias", "1/3", "1/3", "1/2");
    int saving = options.choice("power-mode", "normal", "normal", "save");
    modeSet = MODE_SET | saving << 4 | bias << 2 | coms % 4;
    firstSubaddress = options.integer("subaddress", 0, SUBADDRESSES - 1).orElse(0);
    int modules = options.integer("modules", 1, (Pin.MAX + 1) / moduleSegs).orElse(1);
    if (firstSubaddress + modules > SUBADDRESSES) {
      throw new OptionException(
          "modules",
          "must be %d at most with subaddress %d, since the last subaddress is 7"
              .formatted(SUBADDRESSES - firstSubaddress, firstSubaddress));
    }
    int segs = modules * moduleSegs;
    Abilities.Builder builder = Abilities.builder(segs, coms).power().blink(Blink.values());
    if (coms == 3) {
      builder.unreachable(
          new Pin(segs - 1, 2), "at 1/3 duty only a write past the end of the RAM would reach it");
    }
    abilities = builder.build();
    packing = new Packing(segs, moduleSegs, coms);
    int[] everyPin = LcdRam.image(abilities.pins(), segs, coms);
    allRam = packing.cheapest(new int[segs], everyPin, NONE_SELECTED);
  }

  @Override
  public Abilities abilities() {
    return abilities;
  }

  @Override
  public void initialize(Link link, ChipState wanted) throws IOException {
    link.pause(POWER_ON_TIME);
    if (!abilities.unreachablePins().isEmpty()) {
      // At 1/4 duty the last byte does reach that pin, which would else keep its random bit.
      int lastTwoSegs = abilities.segs() - 2;
      new Transactions()
          .add(List.of(pointer(lastTwoSegs), deviceSelect(lastTwoSegs)), new byte[1])
          .send(link, List.of(MODE_SET));
    }
    sendAllRam(link, wanted, List.of(modeSet, BANK_SELECT, blinkSelect(wanted)));
    if (wanted.on()) {
      Transactions.sendCommands(link, List.of(modeSet(wanted)));
    }
  }

  /**
   * One command holds both display-on and the duty, which decides how data is packed. So it must
   * come before the RAM, and cannot switch the display off without a flicker. An earlier pass
   * without it would run past the end of the RAM on a chip whose duty has been disturbed.
   */
  @Override
  public void refresh(Link link, ChipState wanted) throws IOException {
    sendAllRam(link, wanted, List.of(modeSet(wanted), BANK_SELECT, blinkSelect(wanted)));
  }

  @Override
  public void update(Link link, ChipState held, ChipState wanted) throws IOException {
    int[] image = image(wanted);
    writes(packing.cheapest(image(held), image, selected), image)
        .send(link, Transactions.changed(settings(held), settings(wanted)), wanted);
  }

  private void sendAllRam(Link link, ChipState wanted, List<Integer> settings) throws IOException {
    selected = NONE_SELECTED;
    writes(allRam, image(wanted)).send(link, settings);
  }

  private Transactions writes(List<Run> runs, int[] image) {
    Transactions transactions = new Transactions();
    for (Run run : runs) {
      int start = run.start();
      transactions.add(
          start / moduleSegs == selected
              ? List.of(pointer(start))
              : List.of(pointer(start), deviceSelect(start)),
          packing.data(image, run));
      selected = (start + run.length()) / moduleSegs;
    }
    return transactions;
  }

  private int pointer(int seg) {
    return LOAD_DATA_POINTER | seg % moduleSegs;
  }

  private int deviceSelect(int seg) {
    return DEVICE_SELECT | (firstSubaddress + seg / moduleSegs);
  }

  private List<Integer> settings(ChipState state) {
    return List.of(blinkSelect(state), modeSet(state));
  }

  private int modeSet(ChipState state) {
    return modeSet | (state.on() ? MODE_ENABLED : 0);
  }

  private static int blinkSelect(ChipState state) {
    return switch (state.blink()) {
      case OFF -> BLINK_SELECT;
      case TWO_HZ -> BLINK_SELECT | 1;
      case ONE_HZ -> BLINK_SELECT | 2;
      case HALF_HZ -> BLINK_SELECT | 3;
    };
  }

  private int[] image(ChipState state) {
    return LcdRam.image(state.frame(), abilities.segs(), abilities.coms());
  }
}
