package io.segmenta.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.itests.manual.Block;
import io.segmenta.itests.manual.Example;
import io.segmenta.itests.manual.Terminal;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tries fields of the manual's first example on payloads, with no broker. */
class RenderIT {
  private TestHome home;

  @BeforeEach
  void configure(@TempDir Path folder, @Example("topic: p1/in") Block configuration) {
    home = TestHome.in(folder).configure(configuration.text());
  }

  @Test
  void printsWhatTheManualShows(@Example("segmenta render .*p1/in") Block render) {
    try (Terminal terminal = Terminal.in(home.root())) {
      assertThat(terminal.type(render)).contains("Shown:");
    }
  }

  @Test
  void saysWhichInputIsMissing() {
    assertThat(home.run("render", "--display", "METER", "--topic", "p1/out", "1").succeeded())
        .containsPattern("Reason: .*import.*no message");
  }

  @Test
  void asksForTheTopicWhereThereAreSeveral() {
    Outcome outcome = home.run("render", "--display", "meter", "1");

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err()).contains("which topic", "p1/in", "p1/out");
  }

  @Test
  void namesTheLineOfAFault() {
    home.configure("values:\n  a: {expr: b + 1}\n  b: {expr: a}\ndisplays: {}\n");
    Outcome outcome = home.run("render", "--display", "meter", "1");

    assertThat(outcome.exitCode()).isOne();
    assertThat(outcome.err()).containsPattern("segmenta.yaml:[23]: ");
  }
}
