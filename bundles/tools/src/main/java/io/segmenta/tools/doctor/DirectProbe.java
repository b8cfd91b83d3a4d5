package io.segmenta.tools.doctor;

import static java.util.Objects.requireNonNullElse;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.ConfiguredChip;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.GpioWiring;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Protocol;
import io.segmenta.api.transport.Transport;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Probes the buses directly, while no gateway runs. It sends nothing that changes a glass. */
final class DirectProbe implements Probe, Opener {
  /** Ample for a slow board, which first has to load the transport's native library. */
  static final Duration TIMEOUT = Duration.ofSeconds(15);

  /** A weak pull-up needs this long to charge a long wire. */
  private static final Duration PULL_UP_TIME = Duration.ofMillis(1);

  private final DoctorTool.Services services;
  private final Path home;
  private final List<Wiring> displays;
  private final BusTrace trace;
  private final Duration timeout;

  DirectProbe(
      DoctorTool.Services services,
      Path home,
      List<Wiring> displays,
      BusTrace trace,
      Duration timeout) {
    this.services = services;
    this.home = home;
    this.displays = displays;
    this.trace = trace;
    this.timeout = timeout;
  }

  @Override
  public History reach(ChipAt chip) throws IOException {
    if (chip.isSimulated()) {
      return new History(0, 0);
    }
    String title = "The doctor's own probe of " + chip;
    try {
      trace.add(title, List.of(withTimeout(chip.bus(), () -> probe(chip))));
      return new History(0, 0);
    } catch (IOException e) {
      trace.add(title, List.of(Words.cause(e)));
      throw e;
    }
  }

  @Override
  public boolean sendsData() {
    return false;
  }

  @Override
  public boolean isHigh(Wiring display, String button) throws IOException {
    int line = display.buttons().getOrDefault(button, 0);
    GpioWiring chip = new GpioWiring(display.gpioChip(), Map.of(), Optional.empty());
    return withTimeout(
        BusName.GPIO,
        () -> {
          try (Connection lines = open(Endpoint.of(BusName.GPIO, Protocol.LINES).withGpio(chip))) {
            lines.readLine(line); // This turns the pull-up on.
            lines.pause(PULL_UP_TIME);
            return lines.readLine(line);
          }
        });
  }

  @Override
  public void checkBroker(Findings findings) {
    Map<String, Object> settings = services.broker().broker(home);
    BrokerUrl url = BrokerUrl.parse(String.valueOf(settings.get("url")));
    try (Client client = services.clients().connect(settings)) {
      findings.loggedIn("%s accepts the login, with MQTT %s".formatted(url, client.protocol()));
    } catch (IOException | RefusedException e) {
      findings.notLoggedIn("cannot log in to %s: %s".formatted(url, Words.cause(e)));
    }
  }

  @Override
  public Connection open(Endpoint endpoint) throws IOException {
    Transport transport = transport(endpoint.bus());
    boolean isChip =
        configuredChips().stream()
            .flatMap(chip -> chip.endpoint().stream())
            .anyMatch(it -> it.path().equals(endpoint.path()) && it.chip().equals(endpoint.chip()));
    return isChip && endpoint.protocol().fitsI2c() && isI2c(endpoint.bus())
        ? new AddressOnly(transport, endpoint)
        : transport.open(endpoint, this);
  }

  @Override
  public List<ConfiguredChip> configuredChips() {
    return ChipAt.of(displays).stream()
        .map(
            it ->
                new ConfiguredChip(it.display(), it.endpoint().bus(), it.description().endpoint()))
        .toList();
  }

  /** Returns what went over the wires, in words for the trace. */
  private String probe(ChipAt chip) throws IOException {
    try (Connection connection = open(chip.endpoint())) {
      if (isI2c(chip.bus())) {
        connection.write(new byte[0]);
        return "its address was acknowledged";
      }
      byte[] command = chip.notes().harmlessCommand();
      if (command.length == 0 || !chip.canAnswer()) {
        return "its bus was opened, and nothing was sent";
      }
      HexFormat hex = HexFormat.of();
      String answer = hex.formatHex(connection.writeRead(command, chip.notes().answerBytes()));
      if (chip.detectsMissing() && answer.matches("f+")) {
        throw new IOException(
            "no answer on DIO: check the module's power and wires, and that any level shifter works"
                + " in both directions");
      }
      return "W " + hex.formatHex(command) + " R " + answer;
    }
  }

  private Transport transport(BusName bus) throws IOException {
    return services.transports().stream()
        .filter(transport -> transport.serves(bus.scheme()))
        .findFirst()
        .orElseThrow(() -> new IOException("no transport for " + bus + " is installed"));
  }

  private static boolean isI2c(BusName bus) {
    return bus.scheme().equals("i2c");
  }

  private <T> T withTimeout(BusName bus, Callable<T> call) throws IOException {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task, "segmenta-doctor");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException | InterruptedException e) {
      throw new IOException(
          "the bus %s hangs: look for a chip that holds its clock low, and at 'dmesg'"
              .formatted(bus),
          e);
    } catch (ExecutionException e) {
      throw new IOException(Words.cause(requireNonNullElse(e.getCause(), e)), e);
    }
  }

  /**
   * Replaces a chip's connection. A multiplexer still selects the channel, but only the address is
   * sent.
   */
  private record AddressOnly(Transport transport, Endpoint endpoint) implements Connection {
    @Override
    public void write(byte[] ignored) throws IOException {
      if (!transport.answers(endpoint.bus(), endpoint.address())) {
        throw new IOException(
            ("no answer at 0x%02x on %s: check the chip's power and its SDA and SCL wires;"
                    + " 'i2cdetect -y %s' shows whether it has another address")
                .formatted(endpoint.address(), endpoint.path(), endpoint.bus().location()));
      }
    }

    @Override
    public void close() {}
  }
}
