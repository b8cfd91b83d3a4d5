package io.segmenta.support.encoding;

import io.segmenta.api.driver.ChipState;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.transport.Link;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The transactions of one update, framed as ROHM and NXP frame them: commands, each with bit 7 set
 * unless RAM data follows, and then data to the end.
 */
public final class Transactions {
  private static final int COMMAND_FOLLOWS = 0x80;
  private static final byte[] NO_DATA = {};

  private final List<List<Integer>> commands = new ArrayList<>();
  private final List<byte[]> data = new ArrayList<>();

  /** Sends one transaction of commands alone. */
  public static void sendCommands(Link link, List<Integer> commands) throws IOException {
    link.write(frame(commands, NO_DATA));
  }

  /** Returns the wanted commands that differ from the held ones. */
  public static List<Integer> changed(List<Integer> held, List<Integer> wanted) {
    List<Integer> changed = new ArrayList<>(wanted);
    changed.removeAll(held);
    return changed;
  }

  /** Adds a write to RAM, after the commands that address it. */
  public Transactions add(List<Integer> addressing, byte[] bytes) {
    commands.add(new ArrayList<>(addressing));
    data.add(bytes);
    return this;
  }

  /** Sends the writes, with the settings at the head of the first. */
  public void send(Link link, List<Integer> settings) throws IOException {
    send(link, settings, 0);
  }

  /**
   * Sends the writes and the settings that changed with them. Settings that hide the RAM go with
   * the first write and any others with the last, so that a half-written RAM is never uncovered.
   */
  public void send(Link link, List<Integer> settings, ChipState wanted) throws IOException {
    boolean showsRam = wanted.on() && wanted.test() == TestPattern.OFF;
    send(link, settings, showsRam ? data.size() - 1 : 0);
  }

  private void send(Link link, List<Integer> settings, int carrier) throws IOException {
    if (!data.isEmpty()) {
      commands.get(carrier).addAll(0, settings);
    } else if (!settings.isEmpty()) {
      sendCommands(link, settings);
    }
    for (int i = 0; i < data.size(); i++) {
      link.write(frame(commands.get(i), data.get(i)));
    }
  }

  private static byte[] frame(List<Integer> commands, byte[] data) {
    byte[] bytes = new byte[commands.size() + data.length];
    for (int i = 0; i < commands.size(); i++) {
      boolean dataFollows = i == commands.size() - 1 && data.length > 0;
      bytes[i] = (byte) (commands.get(i) | (dataFollows ? 0 : COMMAND_FOLLOWS));
    }
    System.arraycopy(data, 0, bytes, commands.size(), data.length);
    return bytes;
  }
}
