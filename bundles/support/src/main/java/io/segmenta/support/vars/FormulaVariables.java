package io.segmenta.support.vars;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Substitutes variables in a formula without changing how the rest of it parses. */
final class FormulaVariables {
  private static final Pattern TEXT_OR_REST =
      Pattern.compile("(['\"]).*?\\1|[^'\"]+|.", Pattern.DOTALL);
  private static final Pattern NUMBER_OR_NAME = Pattern.compile("[\\p{L}\\p{N}_.]*");

  private FormulaVariables() {}

  static String replace(String formula, Function<String, String> byName) {
    StringBuilder filled = new StringBuilder();
    Matcher piece = TEXT_OR_REST.matcher(formula);
    while (piece.find()) {
      String quote = piece.group(1);
      filled.append(
          Variables.replace(
              piece.group(),
              name ->
                  quote == null
                      ? asOperand(byName.apply(name))
                      : asText(name, byName.apply(name), quote)));
    }
    return filled.toString();
  }

  // Otherwise "value / ${ratio}" with 100/5 would divide by 500.
  private static String asOperand(String text) {
    return NUMBER_OR_NAME.matcher(text).matches() ? text : "(" + text + ")";
  }

  private static String asText(String name, String text, String quote) {
    if (text.contains(quote)) {
      throw new RefusedException(
          "the variable %s holds a %s, which would end the formula's text"
              .formatted(Words.quote(name), quote));
    }
    return text;
  }
}
