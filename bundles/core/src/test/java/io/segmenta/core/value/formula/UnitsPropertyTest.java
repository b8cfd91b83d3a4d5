package io.segmenta.core.value.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.segmenta.core.value.quantity.Unit;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A formula's physical result does not depend on the units that its inputs are held in. */
class UnitsPropertyTest {
  /** Each unit's size in the first of its kind, from NIST SP 811. */
  private static final List<Map<String, Double>> KINDS =
      List.of(
          Map.of("W", 1.0, "kW", 1e3, "MW", 1e6, "mW", 1e-3, "kWh/h", 1e3, "J/min", 1 / 60.0),
          Map.of("m", 1.0, "inch", 0.0254, "ft", 0.3048, "km", 1e3, "miles", 1609.344),
          Map.of("l/s", 1.0, "gal/min", 3.785411784 / 60, "m³/d", 1e3 / 86_400, "l/h", 1 / 3600.0),
          Map.of("m/s", 1.0, "km/h", 1 / 3.6, "mph", 0.44704, "kn", 1852 / 3600.0),
          Map.of("bit/s", 1.0, "kB/s", 8e3, "Mbps", 1e6, "Gbit/h", 1e9 / 3600));

  private record Part(String text, double size) {}

  private final Random random = new Random(21);
  private final Map<String, Operand> inputs = new HashMap<>();

  @Test
  void sumsChoicesAndExtremesAgreeWithArithmeticInBaseUnits() {
    for (int i = 0; i < 3000; i++) {
      Map<String, Double> kind = new TreeMap<>(KINDS.get(i % KINDS.size()));
      inputs.clear();
      Part formula = part(kind, 3);
      Formula.Result result = Formula.parse(formula.text()).evaluate(inputs::get);
      double size =
          Double.parseDouble(result.value().written())
              * kind.get(result.unit().orElseThrow().symbol());
      assertThat(size)
          .as("%s with %s", formula.text(), inputs)
          .isCloseTo(formula.size(), within(1e-6));
    }
  }

  @Test
  void temperaturesAndTheirDifferencesAgreeWithArithmeticInCelsius() {
    for (int i = 0; i < 1000; i++) {
      double a = temperature("a", "°C", "°F", "K");
      double b = temperature("b", "°C", "°F");
      double c = temperature("c", "°C", "°F");
      assertThat(fahrenheit("a - b")).isCloseTo((a - b) * 1.8, within(1e-6));
      assertThat(fahrenheit("max(a, b, c)"))
          .isCloseTo(Math.max(a, Math.max(b, c)) * 1.8 + 32, within(1e-6));
      assertThat(fahrenheit("c + (a - b)")).isCloseTo((c + a - b) * 1.8 + 32, within(1e-6));
      assertThat(fahrenheit("a - b + c")).isCloseTo((c + a - b) * 1.8 + 32, within(1e-6));
      assertThat(fahrenheit("a - (b - c)")).isCloseTo((a - b + c) * 1.8 + 32, within(1e-6));
      assertThat(fahrenheit("abs(a - b) - (b - c)"))
          .isCloseTo((Math.abs(a - b) - b + c) * 1.8, within(1e-6));
    }
  }

  private Part part(Map<String, Double> kind, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      String symbol = List.copyOf(kind.keySet()).get(random.nextInt(kind.size()));
      double size = random.nextDouble() * 2000 - 1000;
      String name = "x" + inputs.size();
      hold(name, size / kind.get(symbol), symbol);
      return new Part(name, size);
    }
    Part a = part(kind, depth - 1);
    Part b = part(kind, depth - 1);
    return switch (random.nextInt(6)) {
      case 0 -> new Part("(" + a.text() + " + " + b.text() + ")", a.size() + b.size());
      case 1 -> new Part("(" + a.text() + " - " + b.text() + ")", a.size() - b.size());
      case 2 -> new Part("min(" + a.text() + ", " + b.text() + ")", Math.min(a.size(), b.size()));
      case 3 -> new Part("max(" + a.text() + ", " + b.text() + ")", Math.max(a.size(), b.size()));
      case 4 -> new Part("-abs(" + a.text() + ")", -Math.abs(a.size()));
      default -> {
        Part limit = part(kind, 0);
        yield new Part(
            "if(%s < %s, %s, %s)".formatted(limit.text(), a.text(), b.text(), limit.text()),
            limit.size() < a.size() ? b.size() : limit.size());
      }
    };
  }

  private double temperature(String name, String... symbols) {
    double celsius = random.nextDouble() * 200 - 60;
    String symbol = symbols[random.nextInt(symbols.length)];
    hold(
        name,
        Map.of("°C", celsius, "°F", celsius * 1.8 + 32, "K", celsius + 273.15).get(symbol),
        symbol);
    return celsius;
  }

  private void hold(String name, double number, String symbol) {
    inputs.put(name, Operand.quantity(BigDecimal.valueOf(number), Optional.of(Unit.of(symbol))));
  }

  private double fahrenheit(String formula) {
    Formula.Result result = Formula.parse(formula).evaluate(inputs::get);
    return result
        .unit()
        .orElseThrow()
        .convert(new BigDecimal(result.value().written()), Unit.of("°F"))
        .doubleValue();
  }
}
