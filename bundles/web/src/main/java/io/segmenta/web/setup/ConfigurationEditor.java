package io.segmenta.web.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.ConfigurationReader.Contents;
import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.internal.config.Part;
import io.segmenta.support.edit.Trees;
import io.segmenta.support.edit.WrittenConfiguration;
import io.segmenta.support.edit.YamlPatch;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import io.segmenta.web.edit.Excerpt;
import io.segmenta.web.edit.FormEdit;
import io.segmenta.web.setup.History.Step;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The page's only way to {@code segmenta.yaml}. Every change names the version that it is based on,
 * is checked before it is written, and can be undone.
 */
public final class ConfigurationEditor {
  private static final Logger LOG = LoggerFactory.getLogger(ConfigurationEditor.class);

  /** The file at one moment. */
  private static final class Version {
    private final byte[] bytes;
    private final String text;
    private final Node tree;

    Version(byte[] bytes) {
      this.bytes = bytes;
      text = TextFiles.decode(bytes);
      tree = Yaml.parse(text);
    }
  }

  private final Path home;
  private final Path file;
  private final Supplier<ConfigurationFiles> files;
  private final Supplier<List<Part>> parts;
  private final History history = new History();

  public ConfigurationEditor(
      Path home, Supplier<ConfigurationFiles> files, Supplier<List<Part>> parts) {
    this.parts = parts;
    this.home = home;
    this.files = files;
    file = home.resolve("etc/segmenta.yaml");
  }

  /** Returns what the page may know of the file, as objects for {@link Json#write}. */
  public synchronized Map<String, Object> read() {
    Version now = load();
    Cursor root = Cursor.root(now.tree);
    return Json.object(
        "revision", revision(now),
        "displays", root.get("displays").node().map(Trees::forBrowser),
        "values", root.get("values").node().map(Trees::forBrowser),
        "yaml", excerpt(now),
        "broker", login(now).json(),
        "undo", history.toUndo(now.bytes).map(Step::label),
        "redo", history.toRedo(now.bytes).map(Step::label));
  }

  /**
   * Merges a form's changes into the file.
   *
   * @param request as {@link ChangeRequest} describes. Without a {@code base}, it needs the file's
   *     {@code revision}.
   */
  public synchronized void change(Cursor request, Supplier<String> baseTopic) {
    Version now =
        request.get("base").exists() ? load() : load(request.get("revision").text().orElse(""));
    String text = new ChangeRequest(request, parts.get(), baseTopic).applyTo(now.text);
    String label = request.get("label").text().orElse("Changed the configuration");
    save(now, checked(text), label, false);
  }

  /**
   * Checks the editable sections as text, and saves them if asked.
   *
   * @throws FaultsException at the lines of that text, or at line 0 for what lies outside it
   */
  public synchronized void yaml(String revision, String text, boolean save) {
    Version now = save ? load(revision) : load();
    Excerpt.Merged merged =
        new Excerpt(now.text, FormEdit.SECTIONS).merge(text.replaceAll("\r\n?", "\n"));
    List<Fault> faults = new ArrayList<>();
    for (Fault fault : files.get().check(merged.text())) {
      int line = merged.excerptLine().applyAsInt(fault.line());
      faults.add(line > 0 ? new Fault(line, fault.cause()) : placed(fault, merged.text()));
    }
    if (!faults.isEmpty()) {
      throw new FaultsException(faults);
    }
    if (save) {
      save(now, merged.text(), "Edited the YAML", false);
    }
  }

  /**
   * Changes the broker's address and login.
   *
   * @param trial gets the new settings first, and throws if they are not to be saved
   */
  public void broker(String revision, Cursor login, Consumer<Map<String, String>> trial) {
    Version now = load(revision);
    BrokerLogin changed = login(now).changed(login);
    String text = checked(YamlPatch.apply(now.text, changed.file().tree()));
    // It may take many seconds, during which others go on editing. Saving notices if they did.
    trial.accept(changed.settings());
    save(now, text, "Changed the broker", changed.holdsPassword());
  }

  /** Takes the page's last change back, unless the file has been edited since. */
  public synchronized void undo(String revision) {
    Version now = load(revision);
    Step step =
        history
            .toUndo(now.bytes)
            .orElseThrow(() -> new ConflictException("there is nothing to undo"));
    write(now, step.before(), false);
    history.noteUndo();
    LOG.info("The page undid its last change of the configuration");
  }

  /** Redoes the last undone change, unless the file has been edited since. */
  public synchronized void redo(String revision) {
    Version now = load(revision);
    Step step =
        history
            .toRedo(now.bytes)
            .orElseThrow(() -> new ConflictException("there is nothing to redo"));
    write(now, step.after(), step.secret());
    history.noteRedo();
    LOG.info("The page changed the configuration again: {}", Words.quote(step.label()));
  }

  /** Returns the file's values and one display as they would run, with variables and release. */
  public Contents draft(ConfigurationInspector inspector, Node values, String id, Node display) {
    Node tree = Trees.with(load().tree, List.of("values"), values);
    return inspector.merge(home, Json.write(Trees.with(tree, List.of("displays", id), display)));
  }

  private BrokerLogin login(Version version) {
    return new BrokerLogin(new WrittenConfiguration(version.tree, home));
  }

  private static String excerpt(Version version) {
    return new Excerpt(version.text, FormEdit.SECTIONS).text();
  }

  private String checked(String text) {
    List<Fault> faults = files.get().check(text);
    if (!faults.isEmpty()) {
      throw new FaultsException(faults.stream().map(fault -> placed(fault, text)).toList());
    }
    return text;
  }

  /** Names a fault's place by its keys, for a user who does not see the file's lines. */
  private static Fault placed(Fault fault, String text) {
    List<String> keys = new ArrayList<>();
    Cursor at = Cursor.root(Yaml.parse(text));
    while (fault.line() > 0 && (keys.isEmpty() || at.line() < fault.line())) {
      List<Cursor> parts = at.isSequence() ? at.items() : at.entries();
      List<Cursor> above = parts.stream().filter(part -> part.line() <= fault.line()).toList();
      if (above.isEmpty()) {
        break;
      }
      boolean inList = at.isSequence();
      at = above.get(above.size() - 1);
      keys.add(inList ? at.get("name").text().orElse(at.key()) : at.key());
    }
    String place = keys.isEmpty() ? "" : Words.oneLine(String.join(".", keys)) + ": ";
    return new Fault(0, place + fault.cause());
  }

  private synchronized void save(Version now, String text, String label, boolean secret) {
    if (text.equals(now.text)) {
      return;
    }
    byte[] bytes = TextFiles.encodeLike(now.bytes, text);
    write(now, bytes, secret);
    history.add(new Step(label, now.bytes, bytes, secret));
    LOG.info("The page changed the configuration: {}", Words.quote(label));
  }

  private void write(Version now, byte[] bytes, boolean secret) {
    try {
      if (!AtomicFiles.replace(file, now.bytes, bytes, secret)) {
        throw editedMeanwhile();
      }
    } catch (IOException e) {
      String advice = e instanceof AccessDeniedException ? "; run 'sudo segmenta setup' once" : "";
      throw new RefusedException("cannot write etc/segmenta.yaml: " + Words.cause(e) + advice);
    }
    files.get().reload();
  }

  private Version load(String revision) {
    Version now = load();
    if (!revision(now).equals(revision)) {
      throw editedMeanwhile();
    }
    return now;
  }

  private Version load() {
    try {
      return new Version(TextFiles.bytes(file));
    } catch (FaultsException e) {
      throw new RefusedException(
          e.faults().get(0).in("etc/segmenta.yaml") + "; fix that in an editor first");
    }
  }

  /** Covers only what the page may read, so that the hash cannot be used to guess a password. */
  private String revision(Version version) {
    String readable = Json.write(List.of(excerpt(version), login(version).json()));
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(readable.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  private static ConflictException editedMeanwhile() {
    return new ConflictException("the configuration was edited meanwhile, so nothing was saved");
  }
}
