package io.segmenta.core.value.formula;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Value;
import io.segmenta.core.value.quantity.Unit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A formula, read once and then worked out for each change of its inputs. */
public final class Formula {
  /** The name under which a formula finds the result of the keys before it. */
  public static final String OWN_VALUE = "value";

  static final String NAME = "\\p{L}[\\p{L}\\p{Nd}_]*";
  private static final int MAX_LENGTH = 1000;

  /** Gives a formula the values that it names. */
  public interface Inputs {
    /** Returns an input on which the result depends. */
    Operand use(String name);

    /** Returns an input of which only the unit counts, as in a branch that is not taken. */
    default Operand peek(String name) {
      return use(name);
    }

    /** Tells whether an input has a value, and nothing of its period or window was missed. */
    default boolean isWhole(String name) {
      return use(name).absence().isEmpty();
    }
  }

  /**
   * What a formula gives.
   *
   * @param value {@link Value#NONE} if there is an absence
   * @param unit that of its leftmost quantity, unless it is a plain number
   */
  public record Result(
      Value value, Optional<Absence> absence, Optional<Unit> unit, UnitUse unitUse) {}

  /** What the parser learns of a formula's text, beside its terms. */
  enum Trait {
    /** It may have a value while its inputs have none. */
    ASKS_IF_KNOWN,
    SCALES_OWN_VALUE,
    SEARCHES_OWN_VALUE
  }

  private final String text;
  private final Term term;
  private final List<String> names;
  private final Set<String> allNames;
  private final Set<String> quantities;
  private final Set<Trait> traits;

  Formula(String text, Term term, Set<String> names, Set<String> quantities, Set<Trait> traits) {
    this.text = text;
    this.term = term;
    this.names = names.stream().filter(name -> !name.equalsIgnoreCase(OWN_VALUE)).toList();
    this.allNames = names;
    this.quantities = quantities;
    this.traits = traits;
  }

  /**
   * @throws RefusedException if it is malformed or too long
   */
  public static Formula parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new RefusedException("the formula is longer than the limit of 1,000 characters");
    }
    return FormulaParser.parse(text);
  }

  /** Tells whether a formula could use a value of this name. */
  public static boolean isName(String name) {
    return name.matches(NAME) && !name.matches("(?i)value|true|false|null");
  }

  /**
   * Returns the formula that tells whether this one is true. Words that are neither are a fault.
   */
  public Formula asCondition() {
    Term truth = evaluation -> Operand.plain(Operands.truth(term.evaluate(evaluation).value()));
    return new Formula(text, truth, allNames, quantities, traits);
  }

  /** Returns the named values that it mentions. */
  public List<String> names() {
    return names;
  }

  /** Tells whether an input does no more than choose the branch of an {@code if}. */
  public boolean onlyChoosesBy(String name) {
    return !quantities.contains(name);
  }

  public boolean usesOwnValue() {
    return names.size() < allNames.size();
  }

  /** Tells whether it multiplies or divides {@code value}, other than in a condition. */
  public boolean scalesOwnValue() {
    return traits.contains(Trait.SCALES_OWN_VALUE);
  }

  /** Tells whether it looks into {@code value} with {@code contains}, which may then be a list. */
  public boolean searchesOwnValue() {
    return traits.contains(Trait.SEARCHES_OWN_VALUE);
  }

  /** Works it out. A formula that adds or compares different kinds sees bare numbers throughout. */
  public Result evaluate(Inputs inputs) {
    Evaluation evaluation = new Evaluation(inputs, true);
    Operand result = term.evaluate(evaluation);
    if (evaluation.unitUse.mismatch().isPresent()) {
      result = term.evaluate(new Evaluation(inputs, false));
    }
    Object value = result.value() instanceof List ? Operands.LIST_MISUSED : result.value();
    return value instanceof Absence why
        ? new Result(Value.NONE, Optional.of(why), result.unit(), evaluation.unitUse)
        : new Result(Operands.toValue(value), Optional.empty(), result.unit(), evaluation.unitUse);
  }

  /** Returns whether it is true, if no input could change that. */
  public Optional<Boolean> fixedTruth() {
    Evaluation nothingKnown =
        new Evaluation(name -> Operand.plain(Absence.missing("it varies")), false);
    Object truth = Operands.truth(term.evaluate(nothingKnown).value());
    if (names.isEmpty()) {
      return Optional.of(truth.equals(true));
    }
    return truth instanceof Boolean holds && !traits.contains(Trait.ASKS_IF_KNOWN)
        ? Optional.of(holds)
        : Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Formula that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
