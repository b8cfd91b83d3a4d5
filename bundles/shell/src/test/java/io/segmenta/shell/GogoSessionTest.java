package io.segmenta.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.core.commands.Commands;
import io.segmenta.support.health.GatewayHealth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.gogo.runtime.threadio.ThreadIOImpl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GogoSessionTest {
  private final ThreadIOImpl streams = new ThreadIOImpl();
  private final List<Object> shown = new ArrayList<>();
  private GogoSession session;

  @BeforeEach
  void start() {
    Display meter =
        stub(
            Display.class,
            (method, arguments) -> method.equals("id") ? "007" : shown.add(arguments[0]));
    Gateway gateway =
        stub(
            Gateway.class,
            (method, arguments) ->
                method.equals("commandGrammar") ? Commands.GRAMMAR : List.of(meter));
    GatewayServices services =
        new GatewayServices() {
          @Override
          public GatewayHealth health() {
            return new GatewayHealth(List.of());
          }

          @Override
          public <T> Optional<T> find(Class<T> type) {
            return Optional.of(gateway).filter(type::isInstance).map(type::cast);
          }
        };
    streams.start();
    CommandProcessorImpl processor = new CommandProcessorImpl(streams);
    GatewayCommands.NAMES.forEach(
        n -> processor.addCommand("segmenta", new GatewayCommands(services), n));
    TextCommands.NAMES.forEach(name -> processor.addCommand("gogo", new TextCommands(), name));
    session = new GogoSession(processor);
  }

  @AfterEach
  void stop() {
    session.close();
    streams.stop();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007.50",
        "1e3",
        "-5",
        "null",
        "",
        "$x; (echo a) | b > c",
        "it's \"°C\" \\",
        "[1 2]"
      })
  void anArgumentStaysText(String value) {
    assertThat(session.runWords(List.of("show", "007", value))).isEqualTo(Reply.of(""));

    assertThat(shown).containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007.50",
        "21.0",
        "1e3",
        "-5",
        "+05",
        "10d",
        "true",
        "null",
        "9:05",
        "12345678901234567890"
      })
  void aWordOnALineStaysAsItWasTyped(String value) {
    assertThat(session.runLine("show 007 " + value)).isEqualTo(Reply.of(""));

    assertThat(shown).containsExactly(value);
  }

  @Test
  void keepsVariablesAndRunsPipes() {
    session.runLine("greeting = 'hello there'");

    assertThat(session.runLine("echo $greeting | grep the")).isEqualTo(Reply.of("hello there"));
    assertThat(session.runLine("echo $greeting | grep bye")).isEqualTo(Reply.of(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "shwo 007 1 # did you mean 'show'",
        "show 070 1 # unknown display '070'",
        "show 007 # usage: show DISPLAY",
        "test 007 on # all-on",
        "fault 007 hnag # did you mean 'hang'"
      })
  void aMistakeIsNamedAndFails(String line, String message) {
    for (Reply reply : List.of(session.runLine(line), session.runWords(List.of(line.split(" "))))) {
      assertThat(reply.exitCode()).isOne();
      assertThat(reply.errors()).contains(message).doesNotContain("Exception");
    }
    assertThat(shown).isEmpty();
  }

  private static <T> T stub(Class<T> type, BiFunction<String, Object[], Object> answer) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answer.apply(method.getName(), arguments)));
  }
}
