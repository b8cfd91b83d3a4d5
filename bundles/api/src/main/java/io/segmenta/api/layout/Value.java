package io.segmenta.api.layout;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Something for a field to show, before the field's format is applied. */
public final class Value {
  /** Leaves every digit dark. */
  public static final Value BLANK = new Value(Kind.TEXT, "");

  /** Nothing is known: a dash in every digit, whatever the field's type. */
  public static final Value NONE = new Value(Kind.NONE, "");

  /** How the characters of a value are to be read. */
  public enum Kind {
    /** As a person or a device wrote it: a number in any notation, or words. */
    TEXT,
    /** A number as JSON writes it, to which a field's decimal separator does not apply. */
    NUMBER,
    /** No value. */
    NONE
  }

  private final Kind kind;
  private final String text;

  private Value(Kind kind, String text) {
    this.kind = kind;
    this.text = text;
  }

  /** Returns a value that the field reads as a number or as words, as its format says. */
  public static Value text(String text) {
    return new Value(Kind.TEXT, text);
  }

  /** Returns a number. */
  public static Value number(BigDecimal number) {
    return number(number.toString());
  }

  /** Returns the number that JSON writes like this, such as {@code -1.50} or {@code 2e3}. */
  public static Value number(String literal) {
    return new Value(Kind.NUMBER, literal);
  }

  /** Returns how the characters are to be read. */
  public Kind kind() {
    return kind;
  }

  /** Returns the characters as they came; empty for {@link #NONE}. */
  public String written() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Value value && kind == value.kind && text.equals(value.text);
  }

  @Override
  public int hashCode() {
    return 31 * kind.hashCode() + text.hashCode();
  }

  @Override
  public String toString() {
    return kind == Kind.NONE ? "(no value)" : text;
  }
}
