package io.segmenta.core.value.formula;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.number.Numerals;
import io.segmenta.support.text.Words;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one formula by recursive descent. Every refusal names its place. */
final class FormulaParser {
  private static final Pattern NUMBER =
      Pattern.compile("([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][-+]?[0-9]+)?");
  private static final Pattern NAME = Pattern.compile(Formula.NAME);

  private final String text;
  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> quantities = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<Formula.Trait> traits = EnumSet.noneOf(Formula.Trait.class);
  private boolean inCondition;

  /** How often {@code value} has been read so far, outside any condition. */
  private int ownValues;

  private int at;
  private int depth;

  private record Input(String name) implements Term {
    @Override
    public Operand evaluate(Evaluation evaluation) {
      return evaluation.input(name);
    }
  }

  private FormulaParser(String text) {
    this.text = text;
  }

  static Formula parse(String text) {
    FormulaParser parser = new FormulaParser(text);
    Term term = parser.operation(0);
    if (!parser.isAtEnd()) {
      throw parser.expected(parser.take("=") ? "== for a comparison" : "an operator");
    }
    return new Formula(text, term, parser.names, parser.quantities, parser.traits);
  }

  private Term operation(int level) {
    if (level == Operators.BY_PRECEDENCE.size()) {
      return nested();
    }
    int ownValuesBefore = ownValues;
    Term term = operation(level + 1);
    for (String operator = operator(level); operator != null; operator = operator(level)) {
      term = Operators.join(term, operator, operation(level + 1));
      if ((operator.equals("*") || operator.equals("/")) && ownValues > ownValuesBefore) {
        traits.add(Formula.Trait.SCALES_OWN_VALUE);
      }
    }
    return term;
  }

  private @Nullable String operator(int level) {
    for (String operator : Operators.BY_PRECEDENCE.get(level)) {
      if (take(operator)) {
        return operator;
      }
    }
    return null;
  }

  private Term nested() {
    if (++depth > Limits.NESTING) {
      throw new RefusedException("the formula is nested deeper than the limit of 64 levels");
    }
    Term term = signed();
    depth--;
    return term;
  }

  private Term signed() {
    if (take("!")) {
      return Operators.not(nested());
    }
    for (String sign : List.of("-", "+")) {
      if (take(sign)) {
        return Operators.signed(sign, nested());
      }
    }
    return operand();
  }

  private Term operand() {
    if (take("(")) {
      Term inner = operation(0);
      require(")");
      return inner;
    }
    for (String quote : List.of("'", "\"")) {
      if (take(quote)) {
        return constant(until(quote));
      }
    }
    String number = take(NUMBER);
    if (number != null) {
      Object parsed = Operands.number(number);
      if (parsed instanceof Absence tooLong) {
        throw new RefusedException(tooLong.cause());
      }
      return constant(parsed);
    }
    String name = take(NAME);
    if (name == null) {
      throw expected("a number, a name or text in quotes");
    }
    return take("(") ? call(name) : named(name);
  }

  private Term named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "true" -> constant(true);
      case "false" -> constant(false);
      case "null" -> constant(Absence.missing("the formula gives null"));
      default -> {
        names.add(name);
        if (!inCondition) {
          quantities.add(name);
          ownValues += name.equalsIgnoreCase(Formula.OWN_VALUE) ? 1 : 0;
        }
        yield new Input(name);
      }
    };
  }

  private Term call(String written) {
    String name =
        Words.match(written, Functions.NAMES)
            .orElseThrow(
                () -> new RefusedException(Words.unknown("function", written, Functions.NAMES)));
    if (name.equals("known") || name.equals("whole")) {
      traits.add(Formula.Trait.ASKS_IF_KNOWN);
    }
    List<Term> arguments = new ArrayList<>();
    if (!take(")")) {
      do {
        boolean outer = inCondition;
        inCondition |= name.equals("if") && arguments.isEmpty();
        arguments.add(operation(0));
        inCondition = outer;
      } while (take(","));
      require(")");
    }
    Optional<String> first =
        arguments.stream()
            .limit(1)
            .filter(Input.class::isInstance)
            .map(it -> ((Input) it).name())
            .findFirst();
    if (name.equals("contains") && first.filter(Formula.OWN_VALUE::equalsIgnoreCase).isPresent()) {
      traits.add(Formula.Trait.SEARCHES_OWN_VALUE);
    }
    return name.equals("whole")
        ? Functions.whole(first.filter(it -> arguments.size() == 1))
        : Functions.call(name, arguments);
  }

  private static Term constant(Object value) {
    Operand literal = Operand.literal(value);
    return evaluation -> literal;
  }

  private String until(String quote) {
    int start = at;
    int end = text.indexOf(quote, start);
    if (end < 0) {
      at = text.length();
      throw expected("a closing " + quote);
    }
    at = end + 1;
    return text.substring(start, end);
  }

  private boolean isAtEnd() {
    while (at < text.length() && Numerals.isSpace(text.charAt(at))) {
      at++;
    }
    return at == text.length();
  }

  private boolean take(String symbol) {
    boolean found = !isAtEnd() && text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private @Nullable String take(Pattern form) {
    Matcher match = form.matcher(text);
    if (isAtEnd() || !match.region(at, text.length()).lookingAt()) {
      return null;
    }
    at = match.end();
    return match.group();
  }

  private void require(String symbol) {
    if (!take(symbol)) {
      throw expected(take("=") ? "== for a comparison" : "an operator or " + symbol);
    }
  }

  private RefusedException expected(String what) {
    String place = isAtEnd() ? "at its end" : "before " + Words.quote(text.substring(at));
    return new RefusedException("the formula needs " + what + " " + place);
  }
}
