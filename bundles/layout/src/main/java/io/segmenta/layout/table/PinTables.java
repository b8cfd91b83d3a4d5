package io.segmenta.layout.table;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Turns the pin table of a glass into a panel. */
public final class PinTables {
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

  private PinTables() {}

  /**
   * Imports a table.
   *
   * @throws FaultsException naming each cell that is ambiguous, and what is missing
   * @throws RefusedException if an option is unknown or wrong
   */
  public static Panel toPanel(String text, Map<String, String> given) {
    ImportOptions options = ImportOptions.of(given);
    Findings findings = new Findings();
    List<GlassPin> pins = new ArrayList<>();
    for (Block block : findBlocks(text)) {
      pins.addAll(block.pins(findings));
    }
    List<Crossing> crossings = Wiring.connect(pins, options, findings);
    findings.throwIfAny();
    return new Assembly(options, findings).panel(crossings);
  }

  // The separator and the orientation are those under which the most cells make sense.
  private static List<Block> findBlocks(String text) {
    List<Sheet> sheets = new ArrayList<>();
    for (char separator : SEPARATORS) {
      Sheet sheet = Sheet.split(text, separator);
      sheets.add(sheet);
      sheets.add(sheet.transposed());
    }
    for (Heading heading : Heading.values()) {
      List<Block> best =
          Collections.max(
              sheets.stream().map(heading::blocks).toList(),
              Comparator.comparingLong(PinTables::segments).thenComparingLong(PinTables::labels));
      if (labels(best) > 0) {
        return best;
      }
    }
    throw new FaultsException(
        1,
        "no pin table found: it needs a row or a column headed COM1, COM2 and so on,"
            + " and commas, semicolons or tabs between its cells");
  }

  private static long segments(List<Block> blocks) {
    return blocks.stream().flatMap(Block::labels).filter(Label::isSegment).count();
  }

  private static long labels(List<Block> blocks) {
    return blocks.stream().flatMap(Block::labels).count();
  }
}
