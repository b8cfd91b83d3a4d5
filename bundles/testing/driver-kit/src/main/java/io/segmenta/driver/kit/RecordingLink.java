package io.segmenta.driver.kit;

import io.segmenta.api.transport.Link;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** A link that notes what a driver sends, for tests of exact bytes. */
public final class RecordingLink implements Link {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final List<String> events = new ArrayList<>();

  private byte[] answer = {};

  public RecordingLink() {}

  /**
   * Returns what happened since the last call: a transaction as {@code 00 FF}, one that reads as
   * {@code 42 read 4}, a GPIO level as {@code line 17 high} and a wait as {@code pause 100 us}.
   */
  public List<String> take() {
    List<String> taken = List.copyOf(events);
    events.clear();
    return taken;
  }

  @Override
  public void write(byte[] bytes) {
    events.add(HEX.formatHex(bytes));
  }

  /** Sets what each read returns. Until then, reading fails. */
  public void answer(byte[] bytes) {
    answer = bytes.clone();
  }

  @Override
  public byte[] writeRead(byte[] bytes, int count) throws IOException {
    if (count > answer.length) {
      throw new IOException("this link has no answer of " + count + " bytes");
    }
    events.add((HEX.formatHex(bytes) + " read " + count).strip());
    return Arrays.copyOf(answer, count);
  }

  @Override
  public void setLine(int line, boolean high) {
    events.add("line " + line + (high ? " high" : " low"));
  }

  @Override
  public void pause(Duration time) {
    events.add("pause " + time.toNanos() / 1000 + " us");
  }
}
