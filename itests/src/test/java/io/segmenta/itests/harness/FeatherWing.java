package io.segmenta.itests.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.testbed.Fakebus;
import io.segmenta.testbed.Trace;
import io.segmenta.testbed.Transaction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the LCD FeatherWing's glass on a BU91796 has shown, worked out from the bus by the
 * datasheet. The pictures are the first six bytes of RAM, as the glass's own firmware leaves them.
 */
public final class FeatherWing {
  /** The picture of 123.45. */
  public static final String DECIMAL = "00 0c 9b 8f 6e c7";

  /** The picture of 42. */
  public static final String FORTY_TWO = "00 00 00 00 4e 9b";

  /** Segment g of each digit. */
  public static final String DASHES = "00 02 02 02 02 02";

  /** No segment. */
  public static final String BLANK = "00 00 00 00 00 00";

  /** What {@link #history()} holds for a software reset. */
  public static final String RESET = "reset";

  /** What {@link #history()} holds for a command that darkens the glass or lights all of it. */
  public static final String COVERED = "covered";

  private static final int ADDRESSES = 20;

  private final Trace trace;
  private final String bus;
  private final int[] ram = new int[ADDRESSES];
  private final List<String> history = new ArrayList<>();
  private int address;
  private int replayed;

  /** Follows the chip on a bus such as {@code i2c-1}. */
  public FeatherWing(Fakebus fakebus, String bus) {
    this(fakebus.trace(), bus);
  }

  /** Follows a chip in any trace, such as the gateway's own. */
  public FeatherWing(Trace trace, String bus) {
    this.trace = trace;
    this.bus = bus;
  }

  /** Returns the picture in RAM now. */
  public String picture() {
    catchUp();
    return inRam();
  }

  /** Waits until RAM holds this picture. */
  public void awaitPicture(String wanted) {
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(() -> assertThat(picture()).isEqualTo(wanted));
  }

  /** Returns each reset and covering, and the picture after each write to RAM. */
  public List<String> history() {
    catchUp();
    return List.copyOf(history);
  }

  /** Empties the history. */
  public void forget() {
    catchUp();
    history.clear();
  }

  private void catchUp() {
    List<Transaction> all = trace.on(bus);
    for (Transaction transaction : all.subList(replayed, all.size())) {
      if (transaction.acknowledged() && transaction.address() == 0x3e) {
        replay(transaction.written());
      }
    }
    replayed = all.size();
  }

  private void replay(byte[] bytes) {
    int next = 0;
    boolean more = true;
    while (more && next < bytes.length) {
      more = (bytes[next] & 0x80) != 0;
      command(bytes[next++] & 0x7f);
    }
    for (int i = next; i < bytes.length; i++) {
      write(bytes[i] >> 4 & 0xf);
      write(bytes[i] & 0xf);
    }
    if (next < bytes.length) {
      history.add(inRam());
    }
  }

  private void command(int code) {
    boolean displayOff = (code & 0x68) == 0x40;
    boolean allOnOrOff = code > 0x7c;
    if (code < 0x20) {
      address = code < ADDRESSES ? code : 0;
    } else if ((code & 0x7a) == 0x6a) {
      address = 0;
      history.add(RESET);
    } else if (displayOff || allOnOrOff) {
      history.add(COVERED);
    }
  }

  private void write(int nibble) {
    ram[address] = nibble;
    address = (address + 1) % ADDRESSES;
  }

  private String inRam() {
    return IntStream.range(0, 6)
        .mapToObj(i -> "%x%x".formatted(ram[2 * i], ram[2 * i + 1]))
        .collect(Collectors.joining(" "));
  }
}
