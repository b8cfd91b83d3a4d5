package io.segmenta.web.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.Part;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.yaml.Yaml;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationEditorTest {
  private static final String FILE =
      """
      mqtt: {url: "tcp://home:1883", username: hall, password: hush}
      web: {edit: true}
      displays:
        meter:   # 20 °C
          chip: bu91796
      """;
  private static final String NEW_CHIP = "[{path: [displays, meter, chip], value: ht16k33}]";

  @TempDir private Path home;
  private final Checker checker = new Checker();
  private final Map<String, String> tried = new HashMap<>();
  private Path file;
  private ConfigurationEditor editor;

  /** Finds a fault on each line that says "wrong". */
  private static final class Checker implements ConfigurationFiles {
    private Runnable meanwhile = () -> {};
    private int reloads;

    @Override
    public Optional<Rejection> rejection() {
      return Optional.empty();
    }

    @Override
    public Optional<Rejection> reload() {
      reloads++;
      return Optional.empty();
    }

    @Override
    public List<Fault> check(String text) {
      meanwhile.run();
      List<String> lines = text.lines().toList();
      return IntStream.range(0, lines.size())
          .filter(i -> lines.get(i).contains("wrong"))
          .mapToObj(i -> new Fault(i + 1, "no such thing"))
          .toList();
    }
  }

  @BeforeEach
  void start() throws IOException {
    file = Files.createDirectory(home.resolve("etc")).resolve("segmenta.yaml");
    write(FILE);
    editor =
        new ConfigurationEditor(
            home,
            () -> checker,
            () ->
                List.of(new Part(Part.Kind.DISPLAY, "sign", "release.conf", Part.Origin.RELEASE)));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "windows-1252,false"})
  void aSaveKeepsTheEncodingAndLineEndsAndAnUndoRestoresEveryByte(String encoding, boolean mark)
      throws IOException {
    String text = (mark ? "\uFEFF" : "") + FILE.replace("\n", "\r\n");
    Charset charset = Charset.forName(encoding);
    Files.writeString(file, text, charset);
    change(NEW_CHIP);
    assertThat(file).hasBinaryContent(text.replace("bu91796", "ht16k33").getBytes(charset));
    editor.undo(revision());
    assertThat(file).hasBinaryContent(text.getBytes(charset));
    assertThat(checker.reloads).isEqualTo(2);
  }

  @Test
  void aLinkAndAModeSurviveAndNothingIsLeftBehind() throws IOException {
    Path real = Files.move(file, home.resolve("real.yaml"));
    Files.createSymbolicLink(file, real);
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw-r--"));
    change(NEW_CHIP);
    assertThat(file).isSymbolicLink().content(UTF_8).contains("ht16k33");
    assertThat(mode()).isEqualTo("rw-rw-r--");
    assertThat(home.toFile().list()).containsOnly("etc", "real.yaml");
    broker("{url: other, username: a, password: b}");
    assertThat(mode()).isEqualTo("rw-rw----");
  }

  @Test
  void aFaultIsNamedByItsPlaceOrLineAndNothingIsWritten() {
    assertThatThrownBy(
            () -> change("[{path: [displays, meter, pages], value: [{name: a, b: wrong}]}]"))
        .hasMessageEndingWith("displays.meter.pages.a.b: no such thing");
    assertThatThrownBy(() -> editor.yaml(revision(), "displays:\r\n  a: wrong\r\n", true))
        .isInstanceOf(FaultsException.class)
        .hasMessage("line 2: no such thing");
    assertThat(file).content(UTF_8).isEqualTo(FILE);
  }

  @Test
  void anEditMadeMeanwhileIsNeverOverwritten() {
    String early = revision();
    change(NEW_CHIP);
    assertThatThrownBy(() -> editor.yaml(early, "displays:", true))
        .isInstanceOf(ConflictException.class);
    checker.meanwhile = () -> write(FILE + "# mine\n");
    assertThatThrownBy(() -> change("[{path: [displays, meter]}]"))
        .isInstanceOf(ConflictException.class);
    assertThatThrownBy(() -> editor.undo(revision())).isInstanceOf(ConflictException.class);
    assertThat(file).content(UTF_8).isEqualTo(FILE + "# mine\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[web, edit]", "[updates, group]", "[mqtt, url]", "[trace]", "[]"})
  void nothingButDisplaysAndValuesCanBeChanged(String path) {
    assertThatThrownBy(() -> change("[{path: " + path + ", value: x}]"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("only 'displays' and 'values'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"password-file", "ca-file", "base-topic"})
  void theBrokersFormNamesNoFileAndNoOtherKey(String key) {
    assertThatThrownBy(() -> broker("{url: home, " + key + ": x}"))
        .hasMessageContaining("unknown key");
    assertThat(tried).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{url: 'ws://home:1883', username: hall, password: hush}",
        "{url: 'ws://home:1883', username: hall, Password-File: hush}",
        "{url: 'ws://hall:hush@home:1883'}",
        "{url: 'ws://home:1883?token=hush', username: hall}"
      })
  void aStoredSecretIsNeverShownAndGoesOnlyToItsOwnBroker(String mqtt) {
    for (String other : List.of("ws://away:1883", "ws://home:1884", "tcp://home:1883")) {
      write("mqtt: " + mqtt + "\n");
      assertThat(Json.write(editor.read())).contains("hall").doesNotContain("hush");
      broker("{url: 'ws://home:1883', username: porch}");
      assertThat(tried).containsEntry("username", "porch");
      assertThat(tried.toString()).contains("hush");
      broker("{url: '" + other + "', username: hall}");
      assertThat(tried).containsOnly(Map.entry("url", other), Map.entry("username", "hall"));
      assertThat(file).content(UTF_8).doesNotContain("hush");
    }
  }

  @Test
  void theBrokersFormKeepsVariablesAndWritesNone() {
    write("vars: {host: home}\nmqtt: {url: 'tcp://${host}:1883', base-topic: 'at/${host}'}\n");
    assertThat(Json.write(editor.read().get("broker"))).contains("tcp://home:1883");

    broker("{url: 'tcp://home:1883', username: hall, password: 'a${host}'}");

    assertThat(tried)
        .containsEntry("url", "tcp://home:1883")
        .containsEntry("base-topic", "at/home")
        .containsEntry("password", "a${host}");
    assertThat(file).content(UTF_8).contains("tcp://${host}:1883", "a$${host}");
  }

  @Test
  void savingTheSameLoginLeavesItInItsVariable() {
    String text = "vars: {broker: 'tcp://hall:hush@home:1883'}\nmqtt: {url: '${broker}'}\n";
    write(text);

    broker("{url: 'tcp://home:1883', username: hall}");

    assertThat(tried.toString()).contains("hush");
    assertThat(file).content(UTF_8).isEqualTo(text);
  }

  @Test
  void aReleasesDisplayIsNotEdited() {
    assertThatThrownBy(() -> change("[{path: [displays, Sign, chip], value: ht16k33}]"))
        .hasMessageContaining("comes from the release");
    assertThat(file).content(UTF_8).isEqualTo(FILE);
  }

  @Test
  void aConflictIsRefusedUntilTheUserHasSeenThatVeryOne() {
    String form = base() + "changes: " + NEW_CHIP;
    write(FILE.replace("bu91796", "tm1637"));
    String seen = catchThrowableOfType(ConflictException.class, () -> request(form)).getMessage();
    assertThat(seen).endsWith("displays.meter.chip: you set 'ht16k33', but it is now 'tm1637'");

    String choice = form + ", keep: mine, conflict: " + Json.write(seen);
    write(FILE.replace("bu91796", "tm1650"));
    assertThatThrownBy(() -> request(choice)).hasMessageContaining("tm1650");
    write(FILE.replace("bu91796", "tm1637"));
    request(choice.replace("keep: mine", "keep: theirs"));
    assertThat(file).content(UTF_8).contains("tm1637");
    request(choice);
    assertThat(file).content(UTF_8).isEqualTo(FILE.replace("bu91796", "ht16k33"));
  }

  @Test
  void aChangeWithoutABaseNeedsTheFilesRevision() {
    String early = revision();
    write(FILE + "    bus: gpio\n");
    assertThatThrownBy(() -> request("revision: '" + early + "', changes: " + NEW_CHIP))
        .isInstanceOf(ConflictException.class);
  }

  @Test
  void aRestartIsNoEditAndARevisionTellsNothingOfThePassword() {
    String early = revision();
    write(FILE.replace("hush", "other"));
    editor = new ConfigurationEditor(home, () -> checker, List::of);
    editor.yaml(early, "displays: {}", true);
    assertThat(file).content(UTF_8).contains("other").doesNotContain("meter");
  }

  @Test
  void anUndoCanBeRedoneUntilSomethingElseIsChanged() {
    change(NEW_CHIP);
    change("[{path: [displays, meter, bus], value: gpio}]");
    editor.undo(revision());
    editor.undo(revision());
    editor.redo(revision());
    assertThat(file).content(UTF_8).isEqualTo(FILE.replace("bu91796", "ht16k33"));
    assertThat(Json.write(editor.read())).contains("\"redo\":\"A change\"");
    change("[{path: [displays, meter, chip], value: tm1637}]");
    assertThatThrownBy(() -> editor.redo(revision())).hasMessage("there is nothing to redo");
    editor.undo(revision());
    write(FILE + "# mine\n");
    assertThatThrownBy(() -> editor.redo(revision())).hasMessage("there is nothing to redo");
  }

  @Test
  void aLongNumberReachesThePageAsText() {
    write("values: {a: {where: {/id: 12345678901234567891, /n: 5}}}\n");
    assertThat(Json.write(editor.read().get("values")))
        .contains("{\"/id\":\"12345678901234567891\",\"/n\":5}");
  }

  @Test
  void aRenamedDisplayKeepsItsPanelsAndThoseWhoFollowItsTopics() {
    String text =
        """
        values:
          lit: {topic: segmenta/hall/meter/state, available: segmenta/hall/meter/availability}
          other: {topic: segmenta/hall/meters/state}
        displays:
          # by the door
          meter: {chip: bu91796}
          row:
            chips:
              - {chip: tm1637}
              - {chip: tm1650}
        """;
    write(text);
    List<Part> panels =
        Stream.of("meter", "row-2")
            .map(name -> new Part(Part.Kind.PANEL, name, "", Part.Origin.OWN))
            .toList();
    editor = new ConfigurationEditor(home, () -> checker, () -> panels);
    request(base() + "rename: {section: displays, from: meter, to: door}");
    request(base() + "rename: {section: displays, from: row, to: line}");
    assertThat(file)
        .content(UTF_8)
        .isEqualTo(
            text.replace("/meter/", "/door/")
                .replace("meter: {chip: bu91796}", "door: {chip: bu91796, panel: meter}")
                .replace("row:", "line:")
                .replace("tm1650}", "tm1650, panel: row-2}"));
    assertThatThrownBy(() -> request(base() + "rename: {section: displays, from: door, to: LINE}"))
        .hasMessage("the name 'LINE' is taken");
    assertThatThrownBy(() -> request(base() + "rename: {section: mqtt, from: url, to: x}"))
        .hasMessageContaining("only 'displays' and 'values'");
  }

  @Test
  void aBrokenFileIsNamedWithoutItsText() {
    write("mqtt: {password: hush\n");
    assertThatThrownBy(editor::read)
        .hasMessageStartingWith("etc/segmenta.yaml:1: ")
        .hasMessageNotContaining("hush");
  }

  private void change(String changes) {
    request("revision: '%s', label: A change, changes: %s".formatted(revision(), changes));
  }

  private void request(String members) {
    editor.change(Cursor.root(Yaml.parse("{" + members + "}")), () -> "segmenta/hall");
  }

  /** Returns what a form that is opened now will send as its base. */
  private String base() {
    return "base: " + Json.write(editor.read()) + ", ";
  }

  private void broker(String login) {
    tried.clear();
    editor.broker(revision(), Cursor.root(Yaml.parse(login)), tried::putAll);
  }

  private String revision() {
    return String.valueOf(editor.read().get("revision"));
  }

  private String mode() throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private void write(String text) {
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
