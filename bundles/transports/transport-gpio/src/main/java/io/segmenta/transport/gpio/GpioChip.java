package io.segmenta.transport.gpio;

import io.segmenta.support.linux.DeviceFile;
import io.segmenta.support.linux.DeviceNodes;
import io.segmenta.support.text.Words;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One {@code /dev/gpiochipN}, which hands out its lines. The layouts are linux/gpio.h's. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer comes from argumentOf.
final class GpioChip implements Closeable {
  /** The header's chip on Raspberry Pi 5, 4, and all before. Its number changes between kernels. */
  private static final List<String> HEADER_LABELS =
      List.of("pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835");

  private static final String NODE = "/dev/gpiochip";
  private static final Pattern NUMBER = Pattern.compile("(?:(?:/dev/)?gpiochip)?([0-9]{1,4})");

  /** No board comes near it. */
  private static final int MOST_CHIPS = 64;

  private static final String CONSUMER = "segmenta";
  private static final int NAME_SIZE = 32;

  // struct gpiochip_info.
  private static final int GET_CHIP_INFO = 0x8044B401;
  private static final int CHIP_LABEL = 32;
  private static final int CHIP_LINES = 64;

  // struct gpio_v2_line_info.
  private static final int GET_LINE_INFO = 0xC100B405;
  private static final int INFO_CONSUMER = 32;
  private static final int INFO_OFFSET = 64;

  // struct gpio_v2_line_request, which starts with the offsets.
  private static final int GET_LINE = 0xC250B407;
  private static final int REQUEST_CONSUMER = 256;
  private static final int REQUEST_CONFIG = 288;
  private static final int REQUEST_LINES = 560;
  private static final int REQUEST_DESCRIPTOR = 588;

  private final String node;
  private final DeviceFile file;
  private final String label;
  private final int lines;

  private GpioChip(String node) throws IOException {
    DeviceNodes.requireUsable(
        node, "gpio", "'gpiodetect' lists the GPIO chips, and 'gpio-chip' chooses one");
    this.node = node;
    file = DeviceFile.open(node);
    ByteBuffer info = argumentOf(GET_CHIP_INFO);
    try {
      file.ioctl(GET_CHIP_INFO, info.array());
    } catch (IOException e) {
      file.close();
      throw new IOException(node + " is no GPIO chip (" + Words.cause(e) + ")", e);
    }
    label = text(info, CHIP_LABEL);
    lines = info.getInt(CHIP_LINES);
  }

  /** Opens the chip of this number or label; with neither, the header's, else the first. */
  static GpioChip open(String name) throws IOException {
    Matcher number = NUMBER.matcher(name);
    if (number.matches()) {
      return new GpioChip(NODE + Integer.parseInt(number.group(1)));
    }
    List<String> wanted = name.isEmpty() ? HEADER_LABELS : List.of(name);
    List<String> labels = new ArrayList<>();
    IOException firstFailure = null;
    for (String node : nodes()) {
      try {
        GpioChip chip = new GpioChip(node);
        if (Words.match(chip.label, wanted).isPresent()) {
          return chip;
        }
        labels.add(chip.label);
        chip.close();
      } catch (IOException e) {
        firstFailure = firstFailure == null ? e : firstFailure;
      }
    }
    // The chip that failed to open may be the wanted one, and the same numbers on another chip are
    // other pins.
    if (firstFailure != null) {
      throw firstFailure;
    }
    if (!name.isEmpty()) {
      throw new IOException("for 'gpio-chip', " + Words.unknown("label", name, labels));
    }
    return new GpioChip(NODE + 0);
  }

  static List<String> nodes() {
    return IntStream.range(0, MOST_CHIPS)
        .mapToObj(number -> NODE + number)
        .filter(node -> new File(node).exists())
        .toList();
  }

  /** Returns an empty argument of the size that a request's number holds. */
  static ByteBuffer argumentOf(int request) {
    return ByteBuffer.allocate(request >> 16 & 0x3FFF).order(ByteOrder.nativeOrder());
  }

  /**
   * Takes a line for this process alone. Each is a request of its own, so that one can change its
   * direction without disturbing the others.
   */
  GpioLine claim(int offset, GpioLine.Drive drive, GpioLine.State state) throws IOException {
    String name = "GPIO line " + offset + " of " + node;
    if (offset < 0 || offset >= lines) {
      throw new IOException(
          "there is no %s (%s), which has lines 0 to %d: correct the number, or 'gpio-chip'"
              .formatted(name, Words.oneLine(label), lines - 1));
    }
    ByteBuffer request = argumentOf(GET_LINE).putInt(0, offset).putInt(REQUEST_LINES, 1);
    request.put(REQUEST_CONSUMER, CONSUMER.getBytes(StandardCharsets.US_ASCII));
    request.put(REQUEST_CONFIG, GpioLine.config(drive, state));
    try {
      file.ioctl(GET_LINE, request.array());
    } catch (IOException e) {
      throw new IOException(name + whyRefused(offset, Words.cause(e)), e);
    }
    return new GpioLine(name, DeviceFile.adopt(request.getInt(REQUEST_DESCRIPTOR)), drive, state);
  }

  /** Its lines stay claimed. */
  @Override
  public void close() {
    file.close();
  }

  private String whyRefused(int offset, String reason) {
    ByteBuffer info = argumentOf(GET_LINE_INFO).putInt(INFO_OFFSET, offset);
    try {
      file.ioctl(GET_LINE_INFO, info.array());
    } catch (IOException e) {
      return " cannot be claimed (" + reason + "): GPIO needs Linux 5.10 or later";
    }
    String user = text(info, INFO_CONSUMER);
    if (user.equals(CONSUMER)) {
      return " is busy: another display, key or gateway has it, so choose another line";
    }
    return user.isEmpty()
        ? " cannot be claimed (%s): choose a line that no overlay, such as that of I2C or SPI, has"
            .formatted(reason)
        : " is busy: %s has it, so stop that, remove its overlay, or choose another line"
            .formatted(Words.quote(user));
  }

  private static String text(ByteBuffer structure, int offset) {
    String padded = new String(structure.array(), offset, NAME_SIZE, StandardCharsets.UTF_8);
    return padded.split("\0", 2)[0];
  }
}
