package io.segmenta.tools.doctor;

import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the checks in their order, from the board outwards. */
@Command(
    name = "segmenta doctor",
    customSynopsis = "segmenta doctor [--home DIR] [--glass ID] [--report FILE]",
    description = "Checks the board, the wiring and the broker's login, and changes nothing.")
final class DoctorCommand implements Callable<Integer> {
  @Option(
      names = "--glass",
      paramLabel = "ID",
      description = "Also show test pictures on this running display, and ask what you see.")
  private @Nullable String glass;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write the findings and the bus trace to this file. It holds no password.")
  private @Nullable Path reportFile;

  private final DoctorTool.Services services;
  private final Machine machine;
  private final Path home;
  private final Optional<Prompt> prompt;
  private final PrintWriter out;
  private final Findings findings;
  private final Evidence evidence = new Evidence();

  /**
   * @param prompt empty where there is no terminal
   */
  DoctorCommand(
      DoctorTool.Services services,
      Machine machine,
      Path home,
      Optional<Prompt> prompt,
      PrintWriter out) {
    this.services = services;
    this.machine = machine;
    this.home = home;
    this.prompt = prompt;
    this.out = out;
    findings = new Findings(out);
  }

  @Override
  public Integer call() {
    Optional<Report> report = Optional.ofNullable(reportFile).map(Report::to);
    GatewayUser user = GatewayUser.of(home, machine);
    BoardChecks board = new BoardChecks(machine, findings);
    board.checkSystem();
    board.checkClock(services.inspector().isClockSet());
    board.checkDataFolder(home.resolve("data"), user);

    Optional<List<Wiring>> displays = checkConfiguration();
    displays.ifPresent(it -> checkHardwareAndBroker(it, user));

    out.println();
    out.println(findings.summary());
    if (glass == null && displays.filter(it -> !it.isEmpty()).isPresent()) {
      out.println(
          "A chip can answer and still show nothing. To try the glass, add --glass "
              + displays.get().get(0).display());
    }
    if (report.isPresent()) {
      report.get().write(machine, findings, displays.orElse(List.of()), evidence);
      out.println("The report is in " + reportFile);
    }
    return findings.hasFault() ? 1 : 0;
  }

  /** Returns the displays, unless the configuration has faults. */
  private Optional<List<Wiring>> checkConfiguration() {
    StringWriter errors = new StringWriter();
    boolean fine =
        services.check().run(new PrintWriter(Writer.nullWriter()), new PrintWriter(errors)) == 0;
    Findings.Level level = fine ? Findings.Level.WARNING : Findings.Level.FAULT;
    errors.toString().lines().forEach(line -> findings.quotingFile(level, "settings", line));
    if (!fine) {
      findings.note("settings", "the buses and the broker are checked once these faults are fixed");
      return Optional.empty();
    }
    findings.ok("settings", "they have no fault, and name no address or GPIO line twice");
    return Optional.of(
        services.configuration().read(home).displays().values().stream()
            .map(services.inspector()::wiring)
            .toList());
  }

  private void checkHardwareAndBroker(List<Wiring> displays, GatewayUser user) {
    WiringChecks wiring = new WiringChecks(machine, user, findings, evidence);
    wiring.checkBuses(displays);
    if (services.gateway().isEmpty()) {
      findings.note("gateway", "none is running, so the doctor asks the chips itself");
      Probe probe =
          new DirectProbe(services, home, displays, evidence.trace(), DirectProbe.TIMEOUT);
      wiring.checkDisplays(displays, probe);
      probe.checkBroker(findings);
      if (glass != null) {
        findings.fault("glass", "--glass needs a running gateway: start it, and try again");
      }
      return;
    }
    try {
      GatewayProbe gateway = new GatewayProbe(services.gateway().get(), evidence.trace());
      gateway.refresh();
      findings.ok("gateway", "it is running, so the doctor asks it and leaves its buses alone");
      wiring.checkDisplays(displays, gateway);
      gateway.checkBroker(findings);
      if (glass != null) {
        tryGlass(glass, displays, gateway);
      }
    } catch (IOException e) {
      findings.fault("gateway", "the buses are left unchecked: " + Words.cause(e));
    }
  }

  private void tryGlass(String id, List<Wiring> displays, GatewayProbe gateway) throws IOException {
    try {
      Prompt terminal =
          prompt.orElseThrow(
              () ->
                  new RefusedException(
                      "--glass asks questions, so run it in a terminal, as with 'ssh -t'"));
      new GlassWalk(gateway, services.layout(), terminal, findings, evidence)
          .run(display(id, displays));
    } catch (RefusedException e) {
      findings.fault("glass", Words.cause(e));
    }
  }

  private static Wiring display(String id, List<Wiring> displays) {
    return displays.stream()
        .filter(it -> it.display().equalsIgnoreCase(id))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    Words.unknown("display", id, displays.stream().map(Wiring::display).toList())));
  }
}
