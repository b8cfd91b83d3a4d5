package io.segmenta.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panels;
import io.segmenta.support.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** Lists and prints panels. */
@Command(name = "segmenta panel", description = "Lists, prints and imports panel files.")
final class PanelCommand {
  @Option(
      names = "--home",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The folder that holds etc/panels.")
  private Path home;

  private final Panels panels;
  private final PrintWriter out;

  PanelCommand(Panels panels, Path home, PrintWriter out) {
    this.panels = panels;
    this.home = home;
    this.out = out;
  }

  @Command(description = "Lists the panels of etc/panels and the shipped ones.")
  void list() {
    PanelLookup lookup = new PanelLookup(panels, home);
    for (String name : lookup.names()) {
      out.printf("%-22s %s%n", name, title(lookup, name));
    }
  }

  @Command(description = "Prints a panel's file, as a start for your own.")
  void show(@Parameters(paramLabel = "NAME", description = "The panel.") String name) {
    out.print(new PanelLookup(panels, home).find(name).text());
  }

  private static String title(PanelLookup lookup, String name) {
    try {
      return Words.oneLine(lookup.parse(lookup.find(name)).name());
    } catch (RefusedException e) {
      return "(faulty: " + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + ")";
    }
  }
}
