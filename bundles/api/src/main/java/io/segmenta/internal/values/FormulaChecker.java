package io.segmenta.internal.values;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.gateway.Finding;
import java.util.List;
import java.util.Map;

/**
 * Finds formulas that are unlikely to do what is meant. The core's {@link Checker} implements this
 * too.
 */
public interface FormulaChecker {
  /** Returns a checker's warnings, of which a core that knows no units in formulas has none. */
  static List<Finding> formulaWarnings(
      Checker checker, String values, List<Map<String, Object>> displays) {
    return checker instanceof FormulaChecker formulas
        ? formulas.formulaWarnings(values, displays)
        : List.of();
  }

  /**
   * Takes what {@link Checker#check(String, List)} does, and places its findings in the same way.
   */
  List<Finding> formulaWarnings(String values, List<Map<String, Object>> displays);
}
