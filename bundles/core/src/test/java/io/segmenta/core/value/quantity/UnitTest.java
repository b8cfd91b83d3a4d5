package io.segmenta.core.value.quantity;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
  @ParameterizedTest
  @CsvSource({
    "100, Cel, 212, fahrenheit",
    "0, Celsius, 273.15, Kelvin",
    "2, inch, 50.8, mm",
    "1, gal/min, 227.12470704, l/h",
    "0.5, in/h, 304.8, mm/d",
    "8, Mbit/s, 1000, kB/s",
    "1, Tbit, 125, GB",
    "1, MBps, 8, Mbps",
    "24, kWh/d, 1, kW",
    "1, kn, 1.852, KM/H",
    "1, °C/min, 108, °F/h",
    "3, m3/h, 50, L/min"
  })
  void converts(BigDecimal number, String from, BigDecimal expected, String to) {
    assertThat(Unit.of(from).convert(number, Unit.of(to))).isEqualByComparingTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mb/s", "mbps", "rpm/s", "l/m", "/h", "W/"})
  void whatCouldMeanTwoThingsOrNothingIsALabel(String symbol) {
    assertThat(Unit.of(symbol).isKnown()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "W, Wh, 3600",
    "kW, kWh, 3600",
    "watts, Wh, 3600",
    "mA, mAh, 3600",
    "kvar, kvarh, 3600",
    "l/min, l, 60",
    "mm/d, mm, 86400",
    "mph, mi, 3600",
    "Mbps, Mbit, 1"
  })
  void aRateAddsUpToItsAmount(String rate, String amount, BigDecimal seconds) {
    Unit.Integral integral = Unit.of(rate).integral().orElseThrow();
    assertThat(integral.unit().symbol()).isEqualTo(amount);
    assertThat(integral.seconds()).isEqualByComparingTo(seconds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"V", "°C", "kWh", "g/m³", "rpm", "km"})
  void anythingElseHasNoIntegral(String symbol) {
    assertThat(Unit.of(symbol).integral()).isEmpty();
  }
}
