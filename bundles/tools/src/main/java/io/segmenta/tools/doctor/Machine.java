package io.segmenta.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Properties;

/**
 * Facts about the machine, read from its system files and Java's properties.
 *
 * @param root the folder that holds {@code dev}, {@code etc}, {@code proc} and {@code sys}
 * @param version Segmenta's
 */
record Machine(Path root, Properties properties, Clock clock, String version) {
  static Machine local(String version) {
    return new Machine(
        Path.of("/"), System.getProperties(), Clock.system(ZoneId.systemDefault()), version);
  }

  String property(String name) {
    return properties.getProperty(name, "unknown");
  }

  /** Returns the file at an absolute path, such as {@code /dev/i2c-1}. */
  Path file(String path) {
    return root.resolve(path.substring(1));
  }

  boolean has(String path) {
    return file(path).toFile().exists();
  }

  Optional<String> text(String path) {
    return bytes(path).map(bytes -> new String(bytes, UTF_8).replace("\0", "").strip());
  }

  Optional<String> model() {
    return text("/proc/device-tree/model").or(() -> text("/sys/class/dmi/id/product_name"));
  }

  boolean isRaspberryPi() {
    return model().filter(model -> model.startsWith("Raspberry Pi")).isPresent();
  }

  /** Returns the clock that the device tree gives an I²C bus. */
  Optional<Integer> i2cHz(String number) {
    return bytes("/sys/bus/i2c/devices/i2c-" + number + "/of_node/clock-frequency")
        .filter(cell -> cell.length == Integer.BYTES)
        .map(cell -> ByteBuffer.wrap(cell).getInt());
  }

  private Optional<byte[]> bytes(String path) {
    try {
      return Optional.of(Files.readAllBytes(file(path)));
    } catch (IOException notOnThisMachine) {
      return Optional.empty();
    }
  }
}
