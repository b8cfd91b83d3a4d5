package io.segmenta.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.json.Json;
import io.segmenta.support.keys.AdminProperties;
import io.segmenta.support.keys.DisplayKeys;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.support.vars.Variables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A copy of the configuration and panels that last ran, to start from when the files have faults.
 * It holds what was applied, so that nothing can refuse it again, and also the text of the
 * gateway's own files, so that another release can be merged with them.
 */
final class LastGoodFile {
  private static final Logger LOG = LoggerFactory.getLogger(LastGoodFile.class);
  private static final int VERSION = 1;

  /** It holds passwords. */
  private static final String MODE = "rw-------";

  private final Home home;
  private final Path file;
  private boolean warned;
  private Optional<HealthProblem> whyNotSaved = Optional.empty();

  LastGoodFile(Home home) {
    this.home = home;
    file = home.lastGood();
  }

  /** Returns the copy, unless there is none or it is damaged. */
  Optional<Applied> read() {
    try {
      return Optional.of(applied(Json.parse(Files.readString(file))));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException | RefusedException e) {
      // Not the parser's words, which could quote a password.
      warn(
          file
              + " cannot be used: "
              + (e instanceof IOException ? Words.cause(e) : "it is damaged"));
      return Optional.empty();
    }
  }

  /** Saves the copy, unless it is unchanged. */
  void save(Applied applied) {
    byte[] content = json(applied).getBytes(UTF_8);
    try {
      if (!holds(content)) {
        replaceWith(content);
      }
      warned = false;
      whyNotSaved = Optional.empty();
    } catch (IOException e) {
      String message =
          file + " cannot be saved, so a faulty edit would stop the next start: " + Words.cause(e);
      whyNotSaved = Optional.of(HealthProblem.of(ProblemKind.DISK, FailureMode.FAILED, message));
      warn(message);
    }
  }

  Optional<HealthProblem> whyNotSaved() {
    return whyNotSaved;
  }

  private boolean holds(byte[] content) {
    try {
      return Arrays.equals(Files.readAllBytes(file), content);
    } catch (IOException e) {
      return false;
    }
  }

  private void replaceWith(byte[] content) throws IOException {
    Files.createDirectories(home.data());
    try {
      AtomicFiles.create(file, content, MODE);
    } catch (IOException e) {
      // Delete the outdated copy and retry. That frees space on a full disk, and the next start
      // must not use it anyway.
      if (Thread.currentThread().isInterrupted() || !Files.deleteIfExists(file)) {
        throw e;
      }
      AtomicFiles.create(file, content, MODE);
    }
  }

  private void warn(String message) {
    if (!warned) {
      LOG.warn("{}", message);
    }
    warned = true;
  }

  // Sorted, so that the same configuration gives the same bytes in every run.
  private String json(Applied applied) {
    Configurations configurations = applied.configurations();
    Map<String, Object> displays = new LinkedHashMap<>();
    configurations.displays().forEach((id, display) -> displays.put(id, new TreeMap<>(display)));
    Map<String, Object> json =
        Json.object(
            "version",
            VERSION,
            "home",
            home.root(),
            "displays",
            displays,
            "core",
            new TreeMap<>(configurations.core()),
            "mqtt",
            new TreeMap<>(configurations.mqtt()));
    configurations.web().ifPresent(web -> json.put("web", new TreeMap<>(web)));
    configurations.updates().ifPresent(updates -> json.put("updates", new TreeMap<>(updates)));
    json.put("own", json(applied.own()));
    json.put("parts", Parts.toJson(applied.parts()));
    json.put("releases", applied.releases());
    return Json.write(json);
  }

  private static Map<String, Object> json(OwnFiles own) {
    return Json.object(
        "text", own.text(),
        "variables", new TreeMap<>(own.variables()),
        "panels", new TreeMap<>(own.panels()));
  }

  private Applied applied(Node tree) {
    Map<String, Node> json = entries(tree);
    Cursor root = Cursor.root(tree);
    Configurations configurations = configurations(json);
    Node own = json.get("own");
    return new Applied(
        configurations,
        own == null ? ownFilesOf(configurations) : ownFiles(entries(own)),
        Parts.read(root.get("parts")),
        root.get("releases").items().stream().flatMap(id -> id.text().stream()).toList());
  }

  private static OwnFiles ownFiles(Map<String, Node> json) {
    Map<String, String> variables = map(entries(part(json, "variables")), LastGoodFile::text);
    return new OwnFiles(
        text(part(json, "text")),
        Map.copyOf(Variables.of(variables).texts()),
        map(entries(part(json, "panels")), LastGoodFile::text));
  }

  /** An earlier version kept no text, and all its values and displays were the gateway's own. */
  private OwnFiles ownFilesOf(Configurations configurations) {
    Map<String, Object> displays = new LinkedHashMap<>();
    Map<String, String> panels = new TreeMap<>();
    configurations
        .displays()
        .forEach(
            (id, properties) -> {
              Map<String, Object> written = new TreeMap<>(properties);
              written.keySet().retainAll(DisplayKeys.DISPLAY.names());
              displays.put(id, AdminProperties.read(written, DisplayKeys.DISPLAY).node());
              if (properties.get("panel-file") instanceof String panel
                  && panel.startsWith(home.etc() + "/")) {
                String name = panel.substring(panel.lastIndexOf('/') + 1);
                panels.put(name, String.valueOf(properties.get("panel-text")));
              }
            });
    String text =
        Json.write(
            Json.object("values", Json.parse(configurations.values()), "displays", displays));
    return new OwnFiles(text, Map.of(), panels);
  }

  private Configurations configurations(Map<String, Node> json) {
    if (!text(part(json, "version")).equals(Integer.toString(VERSION))) {
      throw new RefusedException("another version");
    }
    String oldHome = text(part(json, "home"));
    Function<Node, Map<String, Object>> properties =
        section -> map(entries(section), value -> moved(text(value), oldHome));
    return new Configurations(
        map(entries(part(json, "displays")), properties),
        properties.apply(part(json, "core")),
        properties.apply(part(json, "mqtt")),
        Optional.ofNullable(json.get("web")).map(properties),
        Optional.ofNullable(json.get("updates")).map(properties));
  }

  /** Rewrites a path below the old home, in case the home has been moved. */
  private String moved(String value, String oldHome) {
    return value.startsWith(oldHome + "/")
        ? home.root() + value.substring(oldHome.length())
        : value;
  }

  private static Node part(Map<String, Node> json, String key) {
    return Optional.ofNullable(json.get(key)).orElseThrow(() -> new RefusedException("no " + key));
  }

  private static Map<String, Node> entries(Node node) {
    if (node instanceof Node.Mapping mapping) {
      return map(mapping.entries(), Node.Entry::value);
    }
    throw new RefusedException("no mapping");
  }

  private static String text(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw new RefusedException("no text");
  }

  private static <A, B> Map<String, B> map(Map<String, A> map, Function<A, B> change) {
    Map<String, B> changed = new LinkedHashMap<>();
    map.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }
}
