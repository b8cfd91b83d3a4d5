package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.layout.Panels;
import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.SigningKey;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks a release's files, so that no gateway has to find their faults, and signs it. */
@Command(
    name = "build",
    sortOptions = false,
    description = "Signs a release. One with no files returns a group to what is shipped.")
final class BuildCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--key", required = true, paramLabel = "KEY", description = "release.key.")
  private Path keyFile;

  @Option(names = "--group", paramLabel = "G", description = "Its group. Default: that of --from.")
  private @Nullable String group;

  @Option(
      names = "--serial",
      required = true,
      paramLabel = "N",
      description = "Higher than the last release's.")
  private long serial;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The release.")
  private Path target;

  @Option(names = "--config", paramLabel = "FILE", description = "Its values and displays.")
  private @Nullable Path configuration;

  @Option(
      names = "--vars",
      paramLabel = "NAME=VALUE",
      split = ",",
      description = "Check the configuration as a gateway with these variables would.")
  private @Nullable Map<String, String> variables;

  @Option(
      names = "--from",
      paramLabel = "OLD",
      description = "Start from this release's files. Those that are given replace them by name.")
  private @Nullable Path from;

  @Parameters(paramLabel = "JAR_OR_PANEL", arity = "0..*", description = "All that it holds.")
  private List<Path> given = new ArrayList<>();

  private final BundleCheck bundles;
  private final Panels panels;
  private final ConfigurationInspector inspector;
  private final PrintWriter out;
  private final PrintWriter err;
  private final NavigableMap<String, byte[]> files = new TreeMap<>();

  /** What the operator knows each file as, by its name in the release. */
  private final Map<String, String> labels = new LinkedHashMap<>();

  BuildCommand(
      BundleCheck bundles,
      Panels panels,
      ConfigurationInspector inspector,
      PrintWriter out,
      PrintWriter err) {
    this.bundles = bundles;
    this.panels = panels;
    this.inspector = inspector;
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws IOException {
    if (group == null && from == null) {
      throw new ParameterException(spec.commandLine(), "Missing required option: '--group=G'");
    }
    SigningKey key = SigningKey.read(keyFile);
    if (!PosixFilePermissions.toString(Files.getPosixFilePermissions(keyFile)).endsWith("------")) {
      err.println(Words.oneLine("Others can read " + keyFile + "; run chmod 600 on it."));
    }
    String itsGroup = from == null ? String.valueOf(group) : copyFrom(from, key);
    addGivenFiles();
    byte[] archive = ReleaseFile.build(key, itsGroup, serial, files);
    checkBundles();
    checkConfiguration(checkPanels());
    write(archive);
    out.printf(
        "Signed release %d for the group %s with the key %s: %s.%n",
        serial,
        itsGroup,
        key.id(),
        files.isEmpty()
            ? "it returns gateways to what is shipped"
            : Words.list(labels.keySet().stream().map(BuildCommand::describe).toList()));
    return 0;
  }

  /** Takes an earlier release's files, and returns the group of the new one. */
  private String copyFrom(Path file, SigningKey key) throws IOException {
    ReleaseFile old = ReleaseCommand.read(file);
    Manifest manifest = old.manifest();
    String itsGroup = group == null ? manifest.group() : group;
    if (!old.signed().keyId().equals(key.id())) {
      err.println(
          Words.oneLine(
              "warning: %s was signed with another key, %s; push this only if that was yours"
                  .formatted(file, old.signed().keyId())));
    } else if (itsGroup.equals(manifest.group()) && serial <= manifest.serial()) {
      throw fault(file, "is release " + manifest.serial() + ", so --serial must be higher");
    }
    for (Manifest.Entry entry : manifest.files()) {
      try (InputStream in = old.open(entry)) {
        add(entry.name(), file + "/" + entry.name(), in);
      }
    }
    return itsGroup;
  }

  private void addGivenFiles() {
    Set<String> names = new HashSet<>();
    for (Path source : given) {
      String name = String.valueOf(source.getFileName());
      if (!names.add(name)) {
        throw fault(source, "has the name of another file");
      }
      add(name, source);
    }
    if (configuration != null) {
      add(Manifest.CONFIGURATION, configuration);
    }
  }

  private void add(String name, Path source) {
    try (InputStream in = Files.newInputStream(source)) {
      add(name, source.toString(), in);
    } catch (IOException e) {
      throw fault(source, "cannot be read: " + Words.cause(e));
    }
  }

  private void add(String name, String label, InputStream in) throws IOException {
    files.remove(name);
    int size = files.values().stream().mapToInt(content -> content.length).sum();
    byte[] content = in.readNBytes(Manifest.MAX_BYTES - size + 1);
    Manifest.checkSize((long) size + content.length, "unpacked");
    if (content.length == 0) {
      throw fault(label, "is empty");
    }
    files.put(name, content);
    labels.put(name, label);
  }

  private void checkBundles() throws IOException {
    Map<String, String> seen = new HashMap<>();
    for (Map.Entry<String, String> file : labels.entrySet()) {
      if (Manifest.isBundle(file.getKey())) {
        String other;
        try {
          other = seen.put(bundles.check(content(file.getKey())), file.getValue());
        } catch (RefusedException e) {
          throw fault(file.getValue(), Words.cause(e));
        }
        if (other != null) {
          throw fault(file.getValue(), "is a second version of the bundle in " + other);
        }
      }
    }
  }

  /** Returns each panel's text by its file name. */
  private Map<String, String> checkPanels() {
    Map<String, String> texts = new TreeMap<>();
    labels.forEach(
        (name, label) -> {
          if (Manifest.isPanel(name)) {
            String text = text(name);
            if (text.lines().anyMatch(line -> line.startsWith("displays:"))) {
              throw fault(label, "is a configuration and no panel: give it with --config");
            }
            Runner.reading(label, () -> panels.parse(text));
            texts.put(name, text);
          }
        });
    return texts;
  }

  private void checkConfiguration(Map<String, String> panelTexts) {
    String label = labels.get(Manifest.CONFIGURATION);
    if (label == null) {
      if (variables != null) {
        throw new ParameterException(spec.commandLine(), "--vars needs --config");
      }
      return;
    }
    boolean withBundles = files.keySet().stream().anyMatch(Manifest::isBundle);
    ConfigurationInspector.Result result =
        inspector.check(
            new ReleaseConfiguration(label, text(Manifest.CONFIGURATION), panelTexts, withBundles),
            Optional.ofNullable(variables));
    if (!result.faults().isEmpty()) {
      throw new RefusedException(String.join("\n", result.faults()));
    }
    result.warnings().forEach(err::println);
  }

  private void write(byte[] archive) {
    try {
      // A mistyped --out must not overwrite the key or a bundle.
      if (Files.isRegularFile(target)
          && Files.size(target) > 0
          && !ReleaseFile.startsAsRelease(target)) {
        throw fault(target, "exists and is not a release; name another file for --out");
      }
      Files.write(target, archive);
    } catch (IOException e) {
      throw fault(target, "cannot be written: " + Words.cause(e));
    }
  }

  private byte[] content(String name) {
    return files.getOrDefault(name, new byte[0]);
  }

  private String text(String name) {
    return Runner.reading(labels.getOrDefault(name, name), () -> TextFiles.decode(content(name)));
  }

  private static String describe(String name) {
    return name.equals(Manifest.CONFIGURATION) ? "a configuration" : name;
  }

  private static RefusedException fault(Object file, String cause) {
    return new RefusedException(Words.oneLine(file + " " + cause));
  }
}
