package io.segmenta.core.plan;

import io.segmenta.api.driver.ChipModel;
import io.segmenta.api.driver.OptionException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.api.transport.Protocol;
import io.segmenta.core.plugin.Encoder;
import io.segmenta.core.plugin.InstalledDriver;
import io.segmenta.core.plugin.PluginException;
import io.segmenta.core.settings.ChipSettings.Hardware;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks a display's address, clock, lines and options against one driver's model of its chip. */
final class ChipCheck {
  private static final String UPDATES = "updates";

  private final Hardware hardware;
  private final ChipModel model;
  private final Findings findings;

  ChipCheck(Hardware hardware, ChipModel model, Findings findings) {
    this.hardware = hardware;
    this.model = model;
    this.findings = findings;
  }

  /** Returns the encoder, unless the driver refuses. Each refused option gets a finding. */
  Optional<Encoder> encoder(InstalledDriver driver) throws PluginException {
    List<String> known = new ArrayList<>(model.options());
    known.add(UPDATES);
    for (String name : hardware.options().keySet()) {
      if (!known.contains(name)) {
        findings.setting(
            "for " + model.id() + ", " + Words.unknown("option", name, known), "options", name);
      }
    }
    String updates = hardware.options().getOrDefault(UPDATES, "minimal").strip();
    if (!updates.matches("(?i)minimal|full")) {
      findings.setting("updates must be minimal or full", "options", UPDATES);
    }
    Map<String, String> options = options();
    while (true) {
      try {
        boolean full = updates.equalsIgnoreCase("full");
        return Optional.of(driver.configure(model, Map.copyOf(options), full));
      } catch (OptionException e) {
        findings.setting("for " + model.id() + ", " + Words.cause(e), "options", e.option());
        if (options.remove(e.option()) == null) {
          return Optional.empty();
        }
      } catch (RefusedException e) {
        findings.setting(Words.cause(e), "options");
        return Optional.empty();
      }
    }
  }

  Endpoint endpoint() {
    Protocol protocol = model.protocol();
    if (protocol != Protocol.SPI) {
      hardware.spiMode().ifPresent(mode -> notFor("spi-mode"));
      hardware.spiHz().ifPresent(hz -> notFor("spi-hz"));
    }
    if (protocol != Protocol.I2C) {
      hardware.address().ifPresent(address -> notFor("address"));
    }
    Endpoint endpoint =
        switch (protocol) {
          case I2C -> onI2c();
          case SPI -> onSpi();
          case ADDRESSLESS_I2C -> Endpoint.addresslessI2c(hardware.bus(), model.addresses());
          case TWO_WIRE, WRITE_ONLY_TWO_WIRE, THREE_WIRE, LINES ->
              Endpoint.of(hardware.bus(), protocol);
        };
    return wired(endpoint).withChip(model.id(), options());
  }

  // A simulated bus ignores the lines, so that a change of 'bus' is all it takes to simulate.
  private Endpoint wired(Endpoint endpoint) {
    GpioWiring gpio = hardware.gpio();
    if (hardware.isOnGpio()) {
      return endpoint.withGpio(gpio);
    }
    if (!hardware.isSimulated() && (!gpio.lines().isEmpty() || gpio.step().isPresent())) {
      String key = gpio.lines().isEmpty() ? "gpio-step-us" : "lines";
      findings.setting("'%s' is only for 'bus: gpio'".formatted(key), key);
    }
    return endpoint;
  }

  private Endpoint onI2c() {
    int address = hardware.address().orElse(model.addresses().get(0));
    if (address < 0x08 && model.addresses().contains(address)) {
      return Endpoint.reservedI2c(hardware.bus(), address);
    }
    if (model.addresses().contains(address / 2) && !model.addresses().contains(address)) {
      findings.setting(
          "0x%02x is the 8-bit form of the address: write 0x%02x".formatted(address, address / 2),
          "address");
    } else if (address < 0x08 || address > 0x77) {
      findings.setting("an I²C address is 0x08 to 0x77", "address");
    } else if (isHexWithoutPrefix(address)) {
      findings.setting("%d is decimal: write 0x%d".formatted(address, address), "address");
    }
    // Any other address passes: an address translator may stand in between.
    return Endpoint.i2c(hardware.bus(), address);
  }

  private boolean isHexWithoutPrefix(int address) {
    return !model.addresses().contains(address)
        && model.addresses().contains(Integer.parseInt(String.valueOf(address), 16));
  }

  private Endpoint onSpi() {
    int hz = hardware.spiHz().orElse(model.spiHz());
    if (hz > model.maxSpiHz()) {
      findings.setting(model.id() + " takes " + model.maxSpiHz() + " Hz at most", "spi-hz");
    }
    return Endpoint.spi(hardware.bus(), hardware.spiMode().orElse(model.spiMode()), hz);
  }

  private void notFor(String key) {
    String kind =
        switch (model.protocol()) {
          case I2C -> "is an I²C chip";
          case SPI -> "is an SPI chip";
          case ADDRESSLESS_I2C -> "has no I²C address";
          case TWO_WIRE, WRITE_ONLY_TWO_WIRE, THREE_WIRE, LINES -> "sits on GPIO lines of its own";
        };
    findings.setting("%s %s, so it takes no '%s'".formatted(model.id(), kind, key), key);
  }

  private Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(hardware.options());
    options.keySet().retainAll(model.options());
    return options;
  }
}
