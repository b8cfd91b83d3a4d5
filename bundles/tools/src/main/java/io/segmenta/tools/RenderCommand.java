package io.segmenta.tools;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.driver.Driver;
import io.segmenta.api.glass.Frame;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Field;
import io.segmenta.api.layout.FieldFormat;
import io.segmenta.api.layout.Panel;
import io.segmenta.api.layout.Rendering;
import io.segmenta.api.layout.Value;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.value.Preview;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Draws a value on a glass, with no gateway and no hardware. */
@Command(
    name = "segmenta render",
    description = {
      "Draws TEXT on a glass in the terminal; with a chip, also the bytes it is sent.",
      "With --display, TEXT is a payload for a configured field, and each step is shown."
    },
    sortOptions = false,
    abbreviateSynopsis = true)
final class RenderCommand implements Callable<Integer> {
  private static final int DRAWN_STEPS = 8;

  @Option(
      names = "--panel",
      paramLabel = "NAME_OR_FILE",
      description = "A panel of etc/panels, a shipped one, or a file.")
  private @Nullable String panelName;

  @Option(
      names = "--display",
      paramLabel = "ID",
      description = "A display of etc/segmenta.yaml, or of the release.")
  private @Nullable String displayId;

  @Option(names = "--page", paramLabel = "NAME", description = "Its page; by default the first.")
  private @Nullable String page;

  @Option(
      names = "--topic",
      paramLabel = "TOPIC",
      description = "The topic of TEXT, where the field depends on several.")
  private @Nullable String topic;

  @Option(
      names = "--message",
      paramLabel = "TOPIC=PAYLOAD",
      description = "A message that arrives before TEXT. May be repeated.")
  private Map<String, String> earlier = new LinkedHashMap<>();

  @Option(names = "--field", paramLabel = "NAME", description = "The field; by default the first.")
  private @Nullable String fieldName;

  @Option(names = "--chip", paramLabel = "ID", description = "Also print this chip's bytes.")
  private @Nullable String chipName;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "An option of the chip, such as modules=2. May be repeated.")
  private Map<String, String> options = new LinkedHashMap<>();

  @Option(names = "--home", paramLabel = "DIR", description = "The folder that holds etc.")
  private Path home;

  // There is no -h, which would swallow text such as -hot.
  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Parameters(
      paramLabel = "TEXT",
      arity = "0..1",
      description = "Text or a number, as a message would carry it.")
  private @Nullable String text;

  @Spec private CommandSpec spec;

  private final RenderTool.Services services;
  private final PrintWriter out;

  RenderCommand(RenderTool.Services services, Path home, PrintWriter out) {
    this.services = services;
    this.home = home;
    this.out = out;
  }

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Optional<DisplaySection> display =
        Optional.ofNullable(displayId)
            .map(id -> DisplaySection.of(services.configuration().read(home), id));
    Optional<Wiring> row =
        display
            .filter(it -> panelName == null && it.listsChips())
            .map(it -> services.core().wiring(it.properties()));
    Panel panel =
        row.isPresent()
            ? row.get().panel().orElseThrow(RenderCommand::noPanel)
            : lookup().parse(source(display));
    Preview preview = display.map(it -> preview(it, panel)).orElseGet(() -> plain(panel));
    List<Frame> frames =
        preview.rendering().steps().stream().map(step -> step.with(preview.icons())).toList();

    List<String> bytes = List.of();
    if (chipName != null && row.isPresent()) {
      bytes = bytesOfEach(row.get(), chipName, frames.get(0));
    } else if (chipName != null) {
      DryRun run = DryRun.of(services.drivers().get(), chipName, options);
      run.requirePins(panel, source(display).origin());
      bytes = run.show(frames.get(0));
    }
    display.ifPresent(it -> printSources(it, preview.steps()));
    printSteps(preview.steps());
    frames.stream().limit(DRAWN_STEPS).forEach(it -> out.print(services.layout().draw(panel, it)));
    String scroll =
        preview.rendering().scrolls() ? ", scrolling in " + frames.size() + " steps" : "";
    out.println("Shown: \"" + Words.oneLine(preview.rendering().shown()) + "\"" + scroll);
    preview.reason().ifPresent(why -> out.println("Reason: " + Words.oneLine(why)));
    bytes.forEach(out::println);
    return 0;
  }

  private PanelLookup lookup() {
    return new PanelLookup(services.panels(), home);
  }

  private PanelLookup.Source source(Optional<DisplaySection> display) {
    return lookup()
        .find(
            Optional.ofNullable(panelName)
                .or(() -> display.flatMap(DisplaySection::panel))
                .orElseThrow(RenderCommand::noPanel));
  }

  private static RefusedException noPanel() {
    return new RefusedException("this display has no panel: name one with --panel");
  }

  /** Returns what is sent to each of a display's chips that has this name. */
  private List<String> bytesOfEach(Wiring row, String name, Frame lit) throws IOException {
    List<Driver> drivers = services.drivers().get();
    String id = DryRun.of(drivers, name, options).id();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < row.chips().size(); i++) {
      Wiring.WiredChip chip = row.chips().get(i);
      Optional<Endpoint> at = chip.description().endpoint().filter(it -> it.chip().equals(id));
      if (at.isPresent()) {
        Map<String, String> own = new LinkedHashMap<>(at.get().options());
        own.putAll(options);
        int segs = chip.description().abilities().map(Abilities::segs).orElse(0);

        lines.addAll(
            DryRun.of(drivers, name, own)
                .show(lit.part(chip.firstSeg(), segs), "chip %d, %s".formatted(i + 1, at.get())));
      }
    }
    if (lines.isEmpty()) {
      throw new RefusedException("none of this display's chips is a " + id);
    }
    return lines;
  }

  private void checkOptions() {
    if (displayId == null) {
      if (panelName == null || text == null) {
        throw new ParameterException(
            spec.commandLine(), "Missing required arguments: --panel and TEXT, or --display");
      }
      if (page != null || topic != null || !earlier.isEmpty()) {
        throw new RefusedException("--page, --topic and --message need --display");
      }
    }
    if (chipName == null && !options.isEmpty()) {
      throw new RefusedException("--option needs --chip");
    }
  }

  private Preview plain(Panel panel) {
    Field field = Objects.requireNonNull(panel.fields().get(field(panel)));
    Value value = Value.text(Objects.requireNonNull(text));
    Rendering rendering = services.layout().render(field, FieldFormat.PLAIN, value);
    return new Preview(List.of(), rendering, Frame.EMPTY, Optional.empty());
  }

  private Preview preview(DisplaySection display, Panel panel) {
    Map<String, String> messages = new LinkedHashMap<>(earlier);
    if (text != null) {
      messages.put(Objects.requireNonNullElse(topic, ""), text);
    }
    Optional<String> shownPage = Optional.ofNullable(page).or(display::firstPage);
    Preview preview =
        services
            .previewer()
            .preview(
                display.values(), display.properties(), panel, shownPage, field(panel), messages);
    shownPage.ifPresent(name -> out.println("Page: " + Words.oneLine(name)));
    return preview;
  }

  /** Says where each thing comes from, on a gateway that has anything from a release. */
  private void printSources(DisplaySection display, List<Preview.Step> steps) {
    List<Part> parts = services.inspector().partsOfHome(home);
    if (parts.stream().allMatch(part -> part.origin() == Part.Origin.OWN)) {
      return;
    }
    String id = String.valueOf(display.properties().get("id"));
    String panel = String.valueOf(display.properties().getOrDefault("panel", id));
    Set<String> stepped = steps.stream().map(Preview.Step::value).collect(Collectors.toSet());
    Stream.of(
            Parts.find(parts, Part.Kind.DISPLAY, id).stream(),
            Parts.find(parts, Part.Kind.PANEL, panel).filter(it -> panelName == null).stream(),
            parts.stream()
                .filter(
                    it -> it.kind() == Part.Kind.VALUE && stepped.contains("values." + it.name())))
        .flatMap(found -> found)
        .map(
            it ->
                "The %s %s is from %s."
                    .formatted(Parts.word(it.kind()), it.name(), Parts.source(it)))
        .forEach(line -> out.println(Words.oneLine(line)));
  }

  private void printSteps(List<Preview.Step> steps) {
    String value = "";
    for (Preview.Step step : steps) {
      if (!step.value().equals(value)) {
        value = step.value();
        out.println(value);
      }
      out.printf("  %-10s %s%n", step.key(), Words.oneLine(step.result()));
    }
  }

  private String field(Panel panel) {
    Set<String> names = panel.fields().keySet();
    String main =
        panel.mainField().orElseThrow(() -> new RefusedException("this panel has no digits"));
    String wanted = Objects.requireNonNullElse(fieldName, main);
    return Words.match(wanted, names)
        .orElseThrow(() -> new RefusedException(Words.unknown("field", wanted, names)));
  }
}
