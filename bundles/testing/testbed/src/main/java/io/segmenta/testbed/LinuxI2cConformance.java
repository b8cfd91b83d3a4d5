package io.segmenta.testbed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * What every transport to {@code /dev/i2c-N} does alike, on top of the suite for all transports.
 */
public abstract class LinuxI2cConformance extends FakebusConformance {

  protected LinuxI2cConformance() {
    super("i2c-1", Endpoint.i2c(BusName.parse("i2c:1"), 0x3E));
  }

  @Override
  protected final List<String> otherSpellings() {
    return List.of("i2c:01", "I2C:001");
  }

  @Override
  protected final List<String> malformedBuses() {
    return List.of("i2c:one", "i2c:-1", "i2c:1.0", "i2c:99999999999", "i2c:1@i2c:2");
  }

  @Test
  final void refusesWhatTheBusCannotCarry() {
    BusName bus = endpoint().bus();
    assertThrows(RefusedException.class, () -> transport().check(Endpoint.spi(bus, 0, 1000)));
    assertThrows(RefusedException.class, () -> transport().check(Endpoint.i2c(bus, 0x7C)));
    assertThrows(RefusedException.class, () -> transport().check(Endpoint.i2c(bus, 0)));
  }

  @Test
  final void reachesAReservedAddressThatAModelDeclares() throws IOException {
    Endpoint chip = Endpoint.reservedI2c(endpoint().bus(), 0);
    assertEquals("1", transport().check(chip));
    try (Connection connection = connect(chip)) {
      connection.write(new byte[] {1});
    }
    assertEquals(List.of("S 00 W 01 P"), wire());
  }

  @Test
  final void sendsTheCommandOfAnAddresslessChipAsTheAddress() throws IOException {
    setAnswer(new byte[] {0x44});
    Endpoint chip = Endpoint.addresslessI2c(endpoint().bus(), List.of(0x24, 0x27, 0x34));
    try (Connection connection = connect(chip)) {
      connection.write(new byte[] {0x48, 1});
      connection.write(new byte[] {0x68, 6});
      assertEquals(0x44, connection.writeRead(new byte[] {0x4F}, 1)[0]);
      assertThrows(IOException.class, () -> connection.write(new byte[] {0x7C, 0}));
    }
    assertEquals(List.of("S 24 W 01 P", "S 34 W 06 P", "S 27 R 44 P"), wire());
  }

  @Test
  final void listsAndProbesABusWithoutSendingData() throws IOException {
    assertTrue(transport().buses().contains("i2c:1"));
    Fakebus.current().onlyAnswerAt("i2c-9", 0x70);
    assertTrue(transport().answers(BusName.parse("i2c:9"), 0x70));
    assertFalse(transport().answers(BusName.parse("i2c:9"), 0x3E));
    assertEquals(List.of("S 70 W P", "S 3e NACK P"), wire());
  }

  @Test
  final void twoChipsKeepTheirAddresses() throws IOException {
    try (Connection lcd = connect(endpoint());
        Connection led = connect(Endpoint.i2c(endpoint().bus(), 0x70))) {
      lcd.write(new byte[] {1});
      led.write(new byte[] {2});
      lcd.write(new byte[] {3});
    }
    assertEquals(List.of("S 3e W 01 P", "S 70 W 02 P", "S 3e W 03 P"), wire());
  }

  @Test
  final void readsAfterARepeatedStart() throws IOException {
    setAnswer(new byte[] {0x42});
    try (Connection connection = connect(endpoint())) {
      connection.writeRead(new byte[] {(byte) 0xA3}, 1);
    }
    assertEquals(List.of("S 3e W a3 Sr 3e R 42 P"), wire());
  }

  @Test
  final void saysWhereNothingAnswersAndSendsEightHighBits() throws IOException {
    try (Connection connection = connect(endpoint())) {
      setFailing(true);
      IOException failure = assertThrows(IOException.class, () -> connection.write(new byte[1]));
      assertSays(failure, "no answer at 0x3e on i2c:1", "wiring");
      setFailing(false);
      connection.recover();
      connection.write(new byte[] {1});
    }
    assertEquals(List.of("S 3e NACK P", "S 7f R ff P", "S 3e W 01 P"), wire());
  }

  @Test
  final void saysHowToEnableTheBus() {
    Fakebus.current().absent("i2c-7", true);
    Endpoint chip = Endpoint.i2c(BusName.parse("i2c:7"), 0x3E);
    assertSays(
        assertThrows(IOException.class, () -> connect(chip)),
        "/dev/i2c-7 does not exist",
        "do_i2c");
  }

  @Test
  final void writesNothingWhileAKernelDriverHasTheAddress() {
    Fakebus.current().busy("i2c-8", true);
    Endpoint chip = Endpoint.i2c(BusName.parse("i2c:8"), 0x3E);
    for (int attempt = 0; attempt < 2; attempt++) {
      assertSays(assertThrows(IOException.class, () -> connect(chip)), "0x3e on i2c:8", "driver");
    }
    assertEquals(List.of(), wire());
  }

  @Test
  final void saysWhatToDoWithoutGpio() throws IOException {
    try (Connection connection = connect(endpoint())) {
      assertSays(
          assertThrows(IOException.class, () -> connection.setLine(17, false)),
          "GPIO line 17",
          "remove inhibit-pin");
    }
  }
}
