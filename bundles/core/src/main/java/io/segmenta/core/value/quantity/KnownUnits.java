package io.segmenta.core.value.quantity;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The units that can be converted. The factors are those of the SI brochure and NIST SP 811. */
final class KnownUnits {
  private static final Map<String, Integer> PREFIXES =
      Map.of("µ", -6, "u", -6, "m", -3, "k", 3, "M", 6, "G", 9, "T", 12);

  /**
   * A kind, then each unit's spellings with its factor. A star marks one that takes prefixes. The
   * base of a rate is the base of its amount in each second.
   */
  private static final String TABLE =
      """
      power: W*,watt,watts=1 kilowatt,kilowatts=1e3 hp=745.69987158227022
      energy: Wh*=3600 J*,Ws*=1 cal*=4.184 BTU=1055.05585262
      apparent-power: VA*=1
      apparent-energy: VAh*=3600
      reactive-power: var*=1
      reactive-energy: varh*=3600
      voltage: V*,volt,volts=1 millivolt,millivolts=1e-3
      current: A*,amp,amps,ampere,amperes=1
      charge: Ah*=3600
      resistance: Ω*,Ohm*,ohms=1
      frequency: Hz*,hertz=1
      pressure: Pa*,pascal=1 hPa=1e2 bar*=1e5 millibar=1e2 atm=101325 psi=6894.757293168 mmHg=133.322387415 inHg=3386.389
      length: m*,metre,metres,meter,meters=1 cm=1e-2 in,inch,inches=0.0254 ft,foot,feet=0.3048
      length: kilometre,kilometres,kilometer,kilometers=1e3 centimetre,centimetres,centimeter,centimeters=1e-2
      length: millimetre,millimetres,millimeter,millimeters=1e-3
      length: yd,yard,yards=0.9144 mi,mile,miles=1609.344 nmi=1852
      mass: g*,gram,grams=1 kilogram,kilograms=1e3 t=1e6 oz,ounce,ounces=28.349523125 lb,lbs,pound,pounds=453.59237
      volume: l*,L*,litre,litres,liter,liters=1 cl=1e-2 dl=1e-1 hl=1e2 m³,m3,m^3=1e3 dm³,dm3=1
      volume: ft³,ft3,ft^3=28.316846592 gal,gallon,gallons=3.785411784
      time: ms=1e-3 s,sec,secs,second,seconds=1 min,mins,minute,minutes=60 h,hr,hrs,hour,hours=3600 d,day,days=86400
      share: %,percent,%RH=1 ‰=1e-1 ppm=1e-4 ppb=1e-7
      illuminance: lx*,lux=1
      density: g/m³,g/m3=1 mg/m³,mg/m3=1e-3 µg/m³,µg/m3,ug/m3=1e-6
      data: B,byte,bytes=1 kB=1e3 MB=1e6 GB=1e9 TB=1e12 KiB=1024 MiB=1048576 GiB=1073741824 TiB=1099511627776
      data: bit,bits=0.125 kbit=125 Mbit=1.25e5 Gbit=1.25e8 Tbit=1.25e11
      """;

  /** As in {@code deg C}, {@code degree_F} and {@code ° C}. */
  private static final Pattern DEGREES = Pattern.compile("(?i)^(°|deg(rees?)?)[ _](?=[CF]\\b)");

  /** Rates that have names of their own. */
  private static final String NAMED_RATES =
      "kph,kmh=km/h mph=mi/h kn,kt,kts,knot,knots=nmi/h lpm=l/min gpm=gal/min cfm=ft³/min"
          + " bps=bit/s kbps=kbit/s Mbps=Mbit/s Gbps=Gbit/s Tbps=Tbit/s Bps=B/s kBps=kB/s MBps=MB/s GBps=GB/s TBps=TB/s";

  /** The kind of a rate by that of its amount, where it has a name. */
  private static final Map<String, String> RATE_KINDS =
      Map.of(
          "energy", "power",
          "apparent-energy", "apparent-power",
          "reactive-energy", "reactive-power",
          "charge", "current");

  private static final Map<String, Unit> UNITS = new HashMap<>();

  /** For a rate that is not written as a fraction, the unit of its amount. */
  private static final Map<String, Unit> AMOUNTS = new HashMap<>();

  static {
    for (String line : TABLE.split("\n", -1)) {
      String[] words = line.split(":? ", -1);
      for (int i = 1; i < words.length; i++) {
        spellings(words[i], (spelling, factor) -> add(spelling, words[0], new BigDecimal(factor)));
      }
    }
    temperature(List.of("°C", "℃", "C", "degC", "Cel", "celsius"), 1, 1, "0");
    temperature(List.of("°F", "℉", "F", "degF", "fahrenheit"), 5, 9, "-32");
    temperature(List.of("K"), 1, 1, "-273.15");
    UNITS.put("kelvin", Objects.requireNonNull(UNITS.get("K")));
    for (String entry : NAMED_RATES.split(" ", -1)) {
      spellings(entry, KnownUnits::addRate);
    }
  }

  private KnownUnits() {}

  static Optional<Unit> find(String written) {
    // Greek mu, the ohm sign, and the two signs that stand in for a degree.
    String symbol =
        written.replace('\u03bc', 'µ').replace('\u2126', 'Ω').replace('º', '°').replace('˚', '°');
    String joined = DEGREES.matcher(symbol).replaceFirst("°");
    return listed(joined).or(() -> rate(joined));
  }

  /** Returns what a rate counts: l for l/min, and kWh for kW. */
  static Optional<Unit> amountOf(Unit rate) {
    return Optional.ofNullable(AMOUNTS.get(rate.symbol()))
        .or(() -> numerator(rate.symbol()))
        .or(() -> listed(rate.symbol() + "h"))
        .or(
            () ->
                Stream.of("Wh", "Ah")
                    .map(UNITS::get)
                    .filter(it -> isAmountOf(it, rate))
                    .findFirst())
        .filter(amount -> isAmountOf(amount, rate));
  }

  private static boolean isAmountOf(Unit amount, Unit rate) {
    return rateKind(amount).equals(rate.kind());
  }

  /** Takes another letter case too, unless it could mean two things, as mw and Mb could. */
  private static Optional<Unit> listed(String symbol) {
    Unit exact = UNITS.get(symbol);
    if (exact != null) {
      return Optional.of(exact);
    }
    List<Unit> alike =
        UNITS.entrySet().stream()
            .filter(it -> it.getKey().equalsIgnoreCase(symbol))
            .map(Map.Entry::getValue)
            .toList();
    boolean agree = alike.stream().map(unit -> unit.kind() + unit.times()).distinct().count() == 1;
    boolean mayBeBits = agree && alike.get(0).kind().equals("data") && symbol.endsWith("b");
    return agree && !mayBeBits ? Optional.of(alike.get(0)) : Optional.empty();
  }

  private static Optional<Unit> rate(String symbol) {
    Optional<Unit> amount = numerator(symbol);
    return amount
        .flatMap(it -> listed(symbol.substring(symbol.lastIndexOf('/') + 1).strip()))
        .filter(time -> time.kind().equals("time"))
        .map(time -> over(amount.orElseThrow(), time));
  }

  private static Optional<Unit> numerator(String symbol) {
    int slash = symbol.lastIndexOf('/');
    return slash < 0 ? Optional.empty() : listed(symbol.substring(0, slash).strip());
  }

  private static Unit over(Unit amount, Unit time) {
    return new Unit(
        amount.symbol() + "/" + time.symbol(),
        rateKind(amount),
        amount.times(),
        amount.per().multiply(time.times()));
  }

  private static String rateKind(Unit amount) {
    return RATE_KINDS.getOrDefault(amount.kind(), amount.kind() + "/time");
  }

  /** Reads an entry such as {@code in,inch=0.0254}. */
  private static void spellings(String entry, BiConsumer<String, String> each) {
    String[] sides = entry.split("=", -1);
    for (String spelling : sides[0].split(",", -1)) {
      each.accept(spelling, sides[1]);
    }
  }

  private static void add(String spelling, String kind, BigDecimal factor) {
    String symbol = spelling.replace("*", "");
    UNITS.put(symbol, new Unit(symbol, kind, factor, BigDecimal.ONE));
    if (spelling.endsWith("*")) {
      PREFIXES.forEach(
          (prefix, power) -> add(prefix + symbol, kind, factor.scaleByPowerOfTen(power)));
    }
  }

  private static void addRate(String symbol, String fraction) {
    Unit rate = rate(fraction).orElseThrow();
    UNITS.put(symbol, new Unit(symbol, rate.kind(), rate.times(), rate.per()));
    AMOUNTS.put(symbol, numerator(fraction).orElseThrow());
  }

  private static void temperature(List<String> symbols, int times, int per, String zero) {
    for (String symbol : symbols) {
      UNITS.put(
          symbol,
          new Unit(
              symbol,
              Unit.TEMPERATURE,
              BigDecimal.valueOf(times),
              BigDecimal.valueOf(per),
              new BigDecimal(zero),
              false));
    }
  }
}
