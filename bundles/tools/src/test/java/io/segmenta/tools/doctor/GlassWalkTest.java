package io.segmenta.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.driver.Abilities;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.internal.inspection.Wiring;
import io.segmenta.layout.SegmentLayout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GlassWalkTest {
  private static final String ONLINE = "{\"id\": \"d\", \"availability\": \"online\"}";
  private static final Prompt.Pace PATIENT =
      new Prompt.Pace(Duration.ofMinutes(1), Duration.ofMinutes(1));

  @TempDir Path root;
  private FakeBoard board;
  private final List<String> requests = new ArrayList<>();
  private String status = ONLINE;
  private String trace = "";

  @BeforeEach
  void makeBoard() {
    board = new FakeBoard(root);
  }

  @Test
  void aSoundGlassSeesEachPictureAndGetsItsContentBack() throws IOException {
    Endpoint at = Endpoint.i2c(BusName.parse("i2c:1"), 0x3e);
    Wiring display =
        FakeBoard.display(
            FakeBoard.chip("bu91799", at, Abilities.builder(8, 4).contrast(26).build()));
    walk(display, "1\n1\n1\n1\n1\n1\n");

    assertThat(board.lines())
        .filteredOn(line -> line.startsWith("Do you see"))
        .containsExactly(
            "Do you see that every segment is lit?",
            "Do you see that every segment is off?",
            "Do you see that one whole digit at a time is lit, from left to right?",
            "Do you see that it reads 1234?",
            "Do you see that it blinks twice a second?",
            "Do you see that it goes from faint to strong in steps, again and again?");
    assertThat(board.findings.hasFault()).isFalse();
    assertThat(requests).endsWith("doctor end d");
    assertThat(report(display)).contains("Settled: the step between the commands cannot be seen.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bu91796 | 2   | 1. VLCD is open, or tied to VDD. On this chip it is the low rail",
        "bu97950 | 2   | 1. VLCD is open. On this chip it is the positive LCD supply",
        "bu91799 | 2   | 1. INHb is open",
        "bu9795  | 2   | 1. INHb is open",
        "bu91799 | 1 2 | 1. The supply on VLCD is too high",
        "bu91796 | 3 q | 1. VLCD is above ground",
        "bu91796 | 1 3 q | 1. VDD is too high",
        "pcf8576 | 1 1 5 q | 1. The option duty",
        "unheard-of | 2 | 1. The glass has no contact"
      })
  void aWrongAnswerGivesThatChipsLikeliestCauseFirst(String chip, String typed, String cause)
      throws IOException {
    walk(FakeBoard.display(FakeBoard.onI2c(chip, 0x3e)), typed.replace(' ', '\n') + "\n");

    assertThat(board.lines()).anyMatch(line -> line.startsWith(cause));
    assertThat(board.findings.summary()).startsWith("Found 1 fault");
  }

  @ParameterizedTest
  @EnumSource
  void everyAnswerHasACauseOnAnyChip(Symptom symptom) {
    assertThat(ChipNotes.of("unheard-of", true).causes(symptom)).isNotEmpty();
    assertThat(ChipNotes.of("unheard-of", false).causes(symptom)).isNotEmpty();
  }

  @Test
  void aBlankGlassEndsTheQuestionsOfItsChipAlone() throws IOException {
    status = "{\"id\": \"d\", \"chips\": [%1$s, %1$s]}".formatted(ONLINE);
    walk(
        FakeBoard.display(FakeBoard.onI2c("pcf8576", 0x38), FakeBoard.onI2c("pcf8576", 0x39)),
        "2\n2\n");

    assertThat(requests)
        .filteredOn(request -> request.startsWith("doctor show"))
        .containsExactly(
            "doctor show d 0 {\"test\":\"all-on\"}", "doctor show d 1 {\"test\":\"all-on\"}");
    assertThat(board.lines())
        .contains("note glass look at d: chip 2 of 2, pcf8576 at 0x39 on i2c:1");
  }

  @Test
  void anAnswerThatIsNoneIsAskedForAgainAndTheEndOfInputStops() throws IOException {
    walk(
        FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e)),
        "\nyes please\n0\n9\n99999999999\n 1 \r\n");

    assertThat(board.findings.forReport())
        .containsExactly(
            "note    glass    look at d: bu91796 at 0x3e on i2c:1",
            "ok      glass    every segment is lit",
            "note    glass    the test was stopped before the last question");
    assertThat(requests).endsWith("doctor end d");
  }

  @Test
  void aQuestionThatNobodyAnswersRenewsItsPictureAndThenGivesUp() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      walk(
          FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e)),
          new PipedInputStream(silent),
          new Prompt.Pace(Duration.ofMillis(5), Duration.ofMillis(15)));
    }

    assertThat(requests).filteredOn(it -> it.startsWith("doctor show")).hasSize(4);
    assertThat(requests).endsWith("doctor end d");
  }

  @Test
  void aDisplayThatIsOfflineIsShownNothing() {
    status = "{\"id\": \"d\", \"availability\": \"offline\"}";

    assertThatThrownBy(() -> walk(FakeBoard.display(FakeBoard.onI2c("bu91796", 0x3e)), "1\n"))
        .hasMessage("'d' is offline: fix that first");
    assertThat(requests).noneMatch(it -> it.startsWith("doctor show"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, Still open: this run has no result",
    "1, 'In doubt: in the test ''held key'', the held key was in one reading only.'",
    "60, Settled: a held key is in every reading"
  })
  void theTraceTellsHowOftenAnHt16k33ReportsAHeldKey(int readings, String finding)
      throws IOException {
    trace =
        "1 i2c-1 S 70 W 40 Sr 70 R 00 00 00 00 00 00 P\n".repeat(50)
            + "2 i2c-1 S 71 W 40 Sr 71 R 00 10 00 00 00 00 P\n".repeat(5)
            + "3 i2c-1 S 70 W 40 Sr 70 R 00 10 00 00 00 00 P\n".repeat(readings);
    Wiring display = FakeBoard.display(FakeBoard.onI2c("ht16k33", 0x70));
    walk(display, "1\n".repeat(6));

    assertThat(report(display)).contains(finding, "more repeats of these are left out");
  }

  @Test
  void theReportSaysWhatIsInDoubtAndWhatIsStillOpen() throws IOException {
    Wiring display = FakeBoard.display(FakeBoard.onI2c("pcf8576", 0x38));
    walk(display, "1\n1\n1\n1\n3\n");

    assertThat(report(display))
        .contains(
            "- Open point: The order of the blink rates is unconfirmed.\n"
                + "  In doubt: in the test 'blink', it blinks at another rate.",
            "Still open: the doctor has no test for it.");
  }

  @Test
  void aSimulatedChipSettlesNothing() throws IOException {
    Endpoint at = Endpoint.i2c(BusName.parse("sim:a"), 0x38);
    Wiring display =
        FakeBoard.display(FakeBoard.chip("pcf8576", at, Abilities.builder(8, 4).build()));
    walk(display, "1\n".repeat(5));

    assertThat(report(display)).contains("it blinks twice a second").doesNotContain("Settled");
  }

  @Test
  void aSimulatedChipThatTheGatewayHasLostIsAFault() throws IOException {
    status = "{\"id\": \"d\", \"availability\": \"offline\", \"reason\": \"no answer\"}";
    Endpoint at = Endpoint.i2c(BusName.parse("sim:a"), 0x38);
    Wiring display =
        FakeBoard.display(FakeBoard.chip("pcf8576", at, Abilities.builder(8, 4).build()));
    GatewayProbe gateway = new GatewayProbe(this::answer, board.evidence.trace());
    gateway.refresh();
    new WiringChecks(
            board.machine(), GatewayUser.of(root, board.machine()), board.findings, board.evidence)
        .checkDisplays(List.of(display), gateway);

    assertThat(board.lines()).containsExactly("fault d pcf8576: no answer");
  }

  @Test
  void aReportReplacesOnlyAReport() throws IOException {
    Path settings = Files.writeString(root.resolve("segmenta.yaml"), "displays:\n");
    assertThatThrownBy(() -> Report.to(settings)).hasMessageContaining("is not a report");
    assertThat(settings).hasContent("displays:\n");
    assertThatThrownBy(() -> Report.to(root.resolve("no/such")))
        .hasMessageContaining("cannot write");

    report(FakeBoard.display());
    assertThat(report(FakeBoard.display())).containsOnlyOnce("# Report of segmenta doctor");
  }

  private void walk(Wiring display, String typed) throws IOException {
    walk(display, new ByteArrayInputStream(typed.getBytes(UTF_8)), PATIENT);
  }

  private void walk(Wiring display, InputStream in, Prompt.Pace pace) throws IOException {
    GatewayProbe gateway = new GatewayProbe(this::answer, board.evidence.trace());
    gateway.refresh();
    Prompt prompt = new Prompt(in, new PrintWriter(board.printed), pace);
    new GlassWalk(gateway, new SegmentLayout(), prompt, board.findings, board.evidence)
        .run(display);
  }

  private String answer(List<String> request) {
    requests.add(String.join(" ", request));
    return request.get(0).equals("json")
        ? "{\"displays\": [" + status + "]}"
        : request.get(1).equals("trace") ? trace : "";
  }

  private String report(Wiring display) throws IOException {
    Path file = root.resolve("report.md");
    Report.to(file).write(board.machine(), board.findings, List.of(display), board.evidence);
    return Files.readString(file);
  }
}
