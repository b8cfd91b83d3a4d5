package io.segmenta.prelinker;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Uses each kind of lambda and of record component with a seed's values, and tells what came. */
public final class Specimens implements LongFunction<List<Object>> {
  private final String greeting = "hello ";

  private record Everything(
      boolean flag, byte b, char c, short s, int i, long l, float f, double d, String text) {}

  private record Nothing() {}

  private record Holder(int[] array) {}

  private interface Named {
    String name();

    default Supplier<String> loud() {
      return () -> name() + "!";
    }
  }

  /** Its constant is made by the lambda whose first use initialises it. */
  private interface Circular {
    Circular CONSTANT = circular();

    String name();

    default boolean hasConstant() {
      return CONSTANT != null;
    }
  }

  private static final class Nested {
    private Nested(int unused) {}

    static Supplier<String> reaching(Specimens outer) {
      return outer::secret;
    }
  }

  @Override
  public List<Object> apply(long seed) {
    Random random = new Random(seed);
    List<Object> results = new ArrayList<>();
    lambdas(random, results);
    conversions(random, results);
    failures(results);
    records(random, results);
    return results;
  }

  private void lambdas(Random random, List<Object> results) {
    long wide = random.nextLong();
    double fraction = random.nextDouble();
    int narrow = random.nextInt();
    BiFunction<String, Long, String> capturing =
        (a, b) -> greeting + wide + fraction + narrow + a + b;
    results.add(capturing.apply("x", wide));
    Named named = () -> "n" + narrow;
    results.add(named.loud().get());
    results.add(Nested.reaching(this).get());
    Function<Named, String> unbound = Named::name;
    results.add(unbound.apply(named));
    IntFunction<Nested> privately = Nested::new;
    results.add(privately.apply(1).getClass().getName());
    IntFunction<String[]> array = String[]::new;
    results.add(array.apply(3).length);
    Function<Integer, BigDecimal> constructor = BigDecimal::new;
    results.add(constructor.apply(narrow));
    Supplier<String> serializable = (Supplier<String> & Serializable) () -> "kept";
    results.add(serializable instanceof Serializable);
    results.add(constant() == constant());
    results.add(circular().hasConstant());
  }

  private static void conversions(Random random, List<Object> results) {
    int narrow = random.nextInt();
    Function<String, Object> boxing = String::length;
    results.add(boxing.apply("n" + narrow));
    IntToDoubleFunction widening = Math::sqrt;
    results.add(widening.applyAsDouble(narrow));
    ToLongFunction<Integer> unboxingAndWidening = Specimens::doubled;
    results.add(unboxingAndWidening.applyAsLong(narrow));
    ToLongFunction<Character> letter = Specimens::doubled;
    results.add(letter.applyAsLong((char) narrow));
    DoubleSupplier wideResult = random::nextInt;
    results.add(wideResult.getAsDouble());
    Map<String, Integer> map = new HashMap<>(Map.of("a", narrow));
    ToIntFunction<String> erasedResult = map::get;
    results.add(erasedResult.applyAsInt("a"));
    Predicate<Boolean> flag = Boolean::booleanValue;
    results.add(flag.test(random.nextBoolean()));
    Consumer<Object> dropping = results::add;
    dropping.accept("dropped");
    LongConsumer droppingWide = Specimens::doubled;
    droppingWide.accept(narrow);
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static void failures(List<Object> results) {
    Function<String, String> typed = String::valueOf;
    ToLongFunction<Integer> unboxing = Specimens::doubled;
    List<Runnable> wrong =
        List.of(() -> ((Function) typed).apply(1), () -> unboxing.applyAsLong(null));
    for (Runnable call : wrong) {
      try {
        call.run();
      } catch (RuntimeException e) {
        results.add(e.getClass());
      }
    }
  }

  private static void records(Random random, List<Object> results) {
    for (int i = 0; i < 50; i++) {
      long seed = random.nextLong();
      Everything one = everything(seed, 0);
      results.add(one.hashCode());
      results.add(one.toString());
      for (int changed = 0; changed <= 9; changed++) {
        results.add(one.equals(everything(seed, changed)));
      }
      results.add(one.equals(null) || one.equals(new Nothing()));
    }
    results.add(new Nothing().equals(new Nothing()));
    results.add(new Nothing().hashCode());
    results.add(new Holder(new int[0]).equals(new Holder(new int[0])));
  }

  /** Returns the seed's record, with the component at one place from 1 on changed. */
  private static Everything everything(long seed, int changed) {
    int[] n = new Random(seed).ints(10, 0, 100).toArray();
    n[changed]++;
    double[] odd = {0.0, -0.0, Double.NaN, 1.5};
    return new Everything(
        n[1] % 2 == 0,
        (byte) -n[2],
        (char) -n[3],
        (short) -n[4],
        n[5],
        (long) n[6] << 40,
        (float) odd[n[7] % odd.length],
        odd[n[8] % odd.length],
        n[9] % 3 == 0 ? null : "t" + n[9]);
  }

  private static Runnable constant() {
    return () -> {};
  }

  private static Circular circular() {
    return () -> "round";
  }

  private static long doubled(long number) {
    return 2 * number;
  }

  private String secret() {
    return greeting + "secret";
  }
}
