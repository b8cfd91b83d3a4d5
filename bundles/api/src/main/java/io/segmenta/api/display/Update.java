package io.segmenta.api.display;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.glass.TestPattern;
import io.segmenta.api.layout.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Changes to a display that are made together. What it leaves out stays as it is. */
public final class Update {
  private final Optional<Value> mainField;
  private final Map<String, Value> fields;
  private final Map<String, IconState> icons;
  private final Map<String, Double> bars;
  private final Optional<Boolean> power;
  private final Optional<Blink> blink;
  private final Optional<Double> contrast;
  private final Optional<TestPattern> test;
  private final Optional<String> page;
  private final Optional<Frame> pins;

  private Update(Builder builder) {
    mainField = builder.mainField;
    fields = copy(builder.fields);
    icons = copy(builder.icons);
    bars = copy(builder.bars);
    power = builder.power;
    blink = builder.blink;
    contrast = builder.contrast;
    test = builder.test;
    page = builder.page;
    pins = builder.pins;
  }

  // The fields are final, so the compiler sees to it that a new one is copied too.
  private Update(Update others, Optional<String> page) {
    mainField = others.mainField;
    fields = others.fields;
    icons = others.icons;
    bars = others.bars;
    power = others.power;
    blink = others.blink;
    contrast = others.contrast;
    test = others.test;
    this.page = page;
    pins = others.pins;
  }

  private static <V> Map<String, V> copy(Map<String, V> parts) {
    return parts.isEmpty()
        ? Collections.emptyMap()
        : Collections.unmodifiableMap(new LinkedHashMap<>(parts));
  }

  /** Starts with no change. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the value for the panel's first field. */
  public Optional<Value> mainField() {
    return mainField;
  }

  /** Returns the values for fields, by name. */
  public Map<String, Value> fields() {
    return fields;
  }

  /** Returns the states for icons, by name. */
  public Map<String, IconState> icons() {
    return icons;
  }

  /** Returns the shares from 0 to 100 for bars, by name. */
  public Map<String, Double> bars() {
    return bars;
  }

  /** Returns whether to switch the display on or off. Its content survives. */
  public Optional<Boolean> power() {
    return power;
  }

  /** Returns the blink rate. */
  public Optional<Blink> blink() {
    return blink;
  }

  /** Returns the contrast or brightness, from 0 to 100. */
  public Optional<Double> contrast() {
    return contrast;
  }

  /** Returns the test pattern. */
  public Optional<TestPattern> test() {
    return test;
  }

  /** Returns a page's name, {@code next} or {@code previous} to hold, or {@code auto} to go on. */
  public Optional<String> page() {
    return page;
  }

  /** Returns raw pins to light on top of all else, a test included; an empty frame clears them. */
  public Optional<Frame> pins() {
    return pins;
  }

  /** Returns the same changes, except that the page stays as it is. */
  public Update withoutPage() {
    return new Update(this, Optional.empty());
  }

  /** Collects the changes of an {@link Update}. */
  public static final class Builder {
    private Optional<Value> mainField = Optional.empty();
    private final Map<String, Value> fields = new LinkedHashMap<>();
    private final Map<String, IconState> icons = new LinkedHashMap<>();
    private final Map<String, Double> bars = new LinkedHashMap<>();
    private Optional<Boolean> power = Optional.empty();
    private Optional<Blink> blink = Optional.empty();
    private Optional<Double> contrast = Optional.empty();
    private Optional<TestPattern> test = Optional.empty();
    private Optional<String> page = Optional.empty();
    private Optional<Frame> pins = Optional.empty();

    private Builder() {}

    /** Sets {@link Update#mainField()}. */
    public Builder mainField(Value value) {
      mainField = Optional.of(value);
      return this;
    }

    /** Adds to {@link Update#fields()}. */
    public Builder field(String name, Value value) {
      fields.put(name, value);
      return this;
    }

    /** Adds to {@link Update#icons()}. */
    public Builder icon(String name, IconState state) {
      icons.put(name, state);
      return this;
    }

    /** Adds to {@link Update#bars()}. */
    public Builder bar(String name, double percent) {
      bars.put(name, percent);
      return this;
    }

    /** Sets {@link Update#power()}. */
    public Builder power(boolean on) {
      power = Optional.of(on);
      return this;
    }

    /** Sets {@link Update#blink()}. */
    public Builder blink(Blink rate) {
      blink = Optional.of(rate);
      return this;
    }

    /** Sets {@link Update#contrast()}. */
    public Builder contrast(double percent) {
      contrast = Optional.of(percent);
      return this;
    }

    /** Sets {@link Update#test()}. */
    public Builder test(TestPattern pattern) {
      test = Optional.of(pattern);
      return this;
    }

    /** Sets {@link Update#page()}. */
    public Builder page(String name) {
      page = Optional.of(name);
      return this;
    }

    /** Sets {@link Update#pins()}. */
    public Builder pins(Frame lit) {
      pins = Optional.of(lit);
      return this;
    }

    public Update build() {
      return new Update(this);
    }
  }
}
