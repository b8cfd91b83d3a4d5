package io.segmenta.api.layout;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalInt;

/** How a field writes its values. */
public final class FieldFormat {
  /** Every setting at its default. */
  public static final FieldFormat PLAIN = builder().build();

  /** What a field takes. */
  public enum Type {
    /** Numbers as numbers, and the rest as text. */
    AUTO,
    /** Numbers only; a unit after one is dropped. */
    NUMBER,
    /** Everything as text. */
    TEXT,
    /** Text in which a point stands in for a colon that the glass lacks. */
    CLOCK,
    /** As a clock, but it stands on the right and overflows as a number does. */
    DURATION
  }

  /** Where a short value stands. */
  public enum Align {
    /** At the left end. */
    LEFT,
    /** At the right end. */
    RIGHT,
    /** In the middle. */
    CENTER
  }

  /** What becomes of a number that is too long. */
  public enum Overflow {
    /** {@code OL} stands in for it. */
    MARK,
    /** It scrolls. */
    SCROLL,
    /** Its lowest digits show, as on a register, and the wanted decimals are never given up. */
    WRAP
  }

  /** How a number loses decimals. */
  public enum Rounding {
    /** To the nearest, and a half away from zero. */
    NEAREST,
    /** Toward zero. */
    DOWN
  }

  private final Type type;
  private final OptionalInt decimals;
  private final BigDecimal scale;
  private final BigDecimal offset;
  private final String prefix;
  private final String suffix;
  private final Optional<Align> align;
  private final boolean zeroPadded;
  private final Overflow overflow;
  private final Rounding rounding;
  private final boolean keepsSuffix;
  private final Optional<Character> decimalSeparator;

  private FieldFormat(Builder builder) {
    type = builder.type.orElse(builder.numeric ? Type.NUMBER : Type.AUTO);
    decimals = builder.decimals;
    scale = builder.scale;
    offset = builder.offset;
    prefix = builder.prefix;
    suffix = builder.suffix;
    align = builder.align;
    zeroPadded = builder.zeroPadded;
    overflow = builder.overflow;
    rounding = builder.rounding;
    keepsSuffix = builder.keepsSuffix;
    decimalSeparator = builder.decimalSeparator;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the type: if none was set, a number given decimals, scale or offset, else auto. */
  public Type type() {
    return type;
  }

  /** Returns the digits wanted after the point; empty for as many as were written. */
  public OptionalInt decimals() {
    return decimals;
  }

  /** Returns what a number is multiplied by. */
  public BigDecimal scale() {
    return scale;
  }

  /** Returns what is added after scaling. */
  public BigDecimal offset() {
    return offset;
  }

  /** Returns the text before a number. */
  public String prefix() {
    return prefix;
  }

  /** Returns the text after a number. */
  public String suffix() {
    return suffix;
  }

  /** Returns the alignment; empty for numbers to the right and text to the left. */
  public Optional<Align> align() {
    return align;
  }

  /** Tells whether leading zeros fill the field. */
  public boolean zeroPadded() {
    return zeroPadded;
  }

  /** Returns what becomes of a number that is too long. */
  public Overflow overflow() {
    return overflow;
  }

  /** Returns how a number loses decimals. */
  public Rounding rounding() {
    return rounding;
  }

  /** Tells whether the number would be wrong without its suffix, which is then never dropped. */
  public boolean keepsSuffix() {
    return keepsSuffix;
  }

  /** Returns the point or comma of incoming numbers; empty to detect it. */
  public Optional<Character> decimalSeparator() {
    return decimalSeparator;
  }

  /** Collects the settings of a {@link FieldFormat}. */
  public static final class Builder {
    private Optional<Type> type = Optional.empty();
    private boolean numeric;
    private OptionalInt decimals = OptionalInt.empty();
    private BigDecimal scale = BigDecimal.ONE;
    private BigDecimal offset = BigDecimal.ZERO;
    private String prefix = "";
    private String suffix = "";
    private Optional<Align> align = Optional.empty();
    private boolean zeroPadded;
    private Overflow overflow = Overflow.MARK;
    private Rounding rounding = Rounding.NEAREST;
    private boolean keepsSuffix;
    private Optional<Character> decimalSeparator = Optional.empty();

    private Builder() {}

    /** Sets {@link FieldFormat#type()}. */
    public Builder type(Type type) {
      this.type = Optional.of(type);
      return this;
    }

    /** Sets {@link FieldFormat#decimals()}. */
    public Builder decimals(int decimals) {
      if (decimals < 0) {
        throw new IllegalArgumentException("decimals cannot be negative");
      }
      this.decimals = OptionalInt.of(decimals);
      numeric = true;
      return this;
    }

    /** Sets {@link FieldFormat#scale()}. */
    public Builder scale(BigDecimal scale) {
      this.scale = scale;
      numeric = true;
      return this;
    }

    /** Sets {@link FieldFormat#offset()}. */
    public Builder offset(BigDecimal offset) {
      this.offset = offset;
      numeric = true;
      return this;
    }

    /** Sets {@link FieldFormat#prefix()}. */
    public Builder prefix(String prefix) {
      this.prefix = prefix;
      return this;
    }

    /** Sets {@link FieldFormat#suffix()}. */
    public Builder suffix(String suffix) {
      this.suffix = suffix;
      return this;
    }

    /** Sets {@link FieldFormat#align()}. */
    public Builder align(Align align) {
      this.align = Optional.of(align);
      return this;
    }

    /** Sets {@link FieldFormat#zeroPadded()}. */
    public Builder zeroPadded(boolean zeroPadded) {
      this.zeroPadded = zeroPadded;
      return this;
    }

    /** Sets {@link FieldFormat#overflow()}. */
    public Builder overflow(Overflow overflow) {
      this.overflow = overflow;
      return this;
    }

    /** Sets {@link FieldFormat#rounding()}. */
    public Builder rounding(Rounding rounding) {
      this.rounding = rounding;
      return this;
    }

    /** Sets {@link FieldFormat#keepsSuffix()}. */
    public Builder keepsSuffix(boolean keepsSuffix) {
      this.keepsSuffix = keepsSuffix;
      return this;
    }

    /** Sets {@link FieldFormat#decimalSeparator()} to a point or a comma. */
    public Builder decimalSeparator(char separator) {
      if (separator != '.' && separator != ',') {
        throw new IllegalArgumentException("a decimal separator is a point or a comma");
      }
      decimalSeparator = Optional.of(separator);
      return this;
    }

    public FieldFormat build() {
      return new FieldFormat(this);
    }
  }
}
