package io.segmenta.config;

import io.segmenta.api.gateway.Checker;
import io.segmenta.api.layout.Panels;
import io.segmenta.internal.config.Part;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.text.Table;
import io.segmenta.support.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The tool behind {@code segmenta check}. */
@Component(property = "name=check")
public final class Check implements ToolProvider {
  private final Home home;
  private final Checker checker;
  private final Panels panels;

  @Activate
  public Check(BundleContext context, @Reference Checker checker, @Reference Panels panels) {
    this(Home.of(context).orElseGet(() -> new Home(Path.of("").toAbsolutePath())), checker, panels);
  }

  Check(Home home, Checker checker, Panels panels) {
    this.home = home;
    this.checker = checker;
    this.panels = panels;
  }

  @Override
  public String name() {
    return "check";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... arguments) {
    Layer release = Layer.release(home);
    Draft draft = new Draft(home, Layer.own(home), release);
    // A factory image may name a panel that only its first release will bring.
    List<String> waits =
        draft.check(checker, it -> !(release.equals(Layer.EMPTY) && draft.awaitsReleasePanel(it)));
    draft.checkUnusedPanels(panels);
    List<String> faults = draft.faults();
    faults.forEach(err::println);
    if (!faults.isEmpty()) {
      return 1;
    }
    waits.forEach(err::println);
    if (!waits.isEmpty()) {
      err.println("A display with no panel waits until a release brings it.");
    }
    draft.warnings(checker).forEach(err::println);
    List<Part> parts = draft.parts();
    Parts.overrides(parts).forEach(override -> err.println("warning: " + override));
    Set<String> displays = draft.configurations().displays().keySet();
    out.println(home.configuration() + " is fine. Displays: " + Words.list(displays));
    if (parts.stream().anyMatch(part -> part.origin() != Part.Origin.OWN)) {
      Table table = new Table("KIND", "NAME", "FROM");
      parts.forEach(part -> table.row(Parts.word(part.kind()), part.name(), Parts.source(part)));
      out.print(table);
    }
    return 0;
  }
}
