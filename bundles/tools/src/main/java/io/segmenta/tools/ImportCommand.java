package io.segmenta.tools;

import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Panels;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.text.TextFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Imports a pin table. Its options go to {@link Panels#importTable} by name, as they were given.
 */
@Command(
    name = "import",
    description = "Turns a glass datasheet's pin table into a panel file, on standard output.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ImportCommand implements Runnable {
  @Parameters(paramLabel = "TABLE.csv", description = "The table, as a spreadsheet saves it.")
  private Path table;

  @Option(names = "--name", paramLabel = "TITLE", description = "The panel's title.")
  String name;

  @Option(names = "--first-seg", paramLabel = "N", description = "The lowest SEG line (0).")
  String firstSeg;

  @Option(names = "--first-com", paramLabel = "N", description = "The lowest COM line (0).")
  String firstCom;

  @Option(
      names = "--segs",
      paramLabel = "LIST",
      description = "The SEG line of each glass pin in turn, such as 4-7,15-12.")
  String segs;

  @Option(
      names = "--seg-order",
      paramLabel = "ORDER",
      description = "ascending (default) or descending.")
  String segOrder;

  @Option(
      names = "--com-order",
      paramLabel = "ORDER",
      description = "ascending (default) or descending.")
  String comOrder;

  @Option(
      names = "--digits-from",
      paramLabel = "SIDE",
      description = "Where digit 1 is: left (default) or right.")
  String digitsFrom;

  @Option(
      names = "--points",
      paramLabel = "SIDE",
      description = "Where 2DP stands: after (default) or before digit 2.")
  String points;

  @Option(
      names = "--colon-after",
      paramLabel = "LIST",
      description = "The digit on the left of each colon, such as 2,4.")
  String colonAfter;

  @Option(
      names = "--segments",
      paramLabel = "LIST",
      description =
          "The table's letters for a,b,c,d,e,f,g1,g2,h,j,k,l,m,n, or for 7 or 16 segments.")
  String segments;

  @Option(
      names = "--fields",
      paramLabel = "LIST",
      description = "The digits of each row, such as top=1-4,bottom=5-7.")
  String fields;

  @Option(
      names = "--cell",
      paramLabel = "OLD=NEW",
      description = "Renames a cell by its text or place, as in P3=2COL or @E6=2COL. Repeatable.")
  List<String> cells;

  @Spec private CommandSpec spec;

  private final Panels panels;
  private final PrintWriter out;

  ImportCommand(Panels panels, PrintWriter out) {
    this.panels = panels;
    this.out = out;
  }

  @Override
  public void run() {
    Map<String, String> options = new HashMap<>();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (!option.inherited()) {
        String name = option.longestName().substring("--".length());
        options.put(name, option.isMultiValue() ? String.join(",", cells) : option.getValue());
      }
    }
    Panel panel = Runner.reading(table, () -> panels.importTable(TextFiles.bytes(table), options));
    out.print(panels.write(panel));
  }
}
