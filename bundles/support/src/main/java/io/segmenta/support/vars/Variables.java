package io.segmenta.support.vars;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.protocol.ListenAddress;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One gateway's variables. Names match in any letter case, and {@code hostname} is always one. */
public final class Variables {
  private static final int MAX_COUNT = 1000;
  private static final int MAX_CHARACTERS = 4096;
  private static final String OPENING = "${";
  private static final String ESCAPED_OPENING = "$${";
  private static final Pattern REFERENCE = Pattern.compile("\\$\\$\\{|\\$\\{([^}]*+)(})?");

  private final Map<String, String> texts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> declared = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> secrets = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<Path> files = new HashSet<>();

  private Variables() {
    texts.put("hostname", ListenAddress.machineName().orElse("localhost"));
  }

  /**
   * Returns variables whose texts are known.
   *
   * @throws RefusedException if one has an invalid name, or a limit is exceeded
   */
  public static Variables of(Map<String, String> texts) {
    Variables variables = new Variables();
    texts.forEach(variables::put);
    return variables;
  }

  /** Reads a configuration's section, and notes its faults there. Each may use those above it. */
  public static Variables read(Cursor root, Path home, Map<String, String> environment) {
    Variables variables = new Variables();
    for (Cursor at : Settings.of(root).at(GatewayKeys.VARS).namedEntries()) {
      try {
        if (variables.declared.contains(at.key())) {
          throw new RefusedException("two variables' names must differ by more than letter case");
        }
        Optional<String> text =
            at.isMapping()
                ? variables.fetch(at, home, environment)
                : variables.written(at.required());
        text.ifPresent(it -> variables.put(at.key(), it));
      } catch (RefusedException e) {
        at.fault(Words.cause(e));
      }
      variables.declared.add(at.key());
    }
    return variables;
  }

  /** Tells whether a configuration has the section, even an empty one, and so uses variables. */
  public static boolean areUsedIn(Cursor root) {
    return root.isMapping()
        && root.entries().stream()
            .anyMatch(entry -> entry.key().equalsIgnoreCase(GatewayKeys.VARS.name()));
  }

  /** Tells whether text holds the opening of a reference. */
  public static boolean occurIn(String text) {
    return text.contains(OPENING);
  }

  /** Returns what to write for this text in a file that uses variables. */
  public static String escape(String text) {
    return text.replace(OPENING, ESCAPED_OPENING);
  }

  /** Returns each variable's text by its name. */
  public Map<String, String> texts() {
    return Collections.unmodifiableMap(texts);
  }

  /** Returns the files that were looked for. */
  public Set<Path> files() {
    return Collections.unmodifiableSet(files);
  }

  /** Tells whether the section declares this name, even if its text could not be read. */
  public boolean declares(String name) {
    return declared.contains(name);
  }

  /** Notes which variables hold the broker's login, which no release or page may show. */
  public void markSecrets(Cursor written) {
    secrets.addAll(new LoginVariables(written, texts).names());
  }

  boolean isSecret(String name) {
    return secrets.contains(name);
  }

  static List<String> namesIn(String text) {
    return REFERENCE
        .matcher(text)
        .results()
        .map(it -> it.group(1))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the sentence for a name that no variable has. */
  public String unknown(String name) {
    return Words.unknown("variable", name, texts.keySet());
  }

  /**
   * Returns text with each <code>${NAME}</code> replaced by what the function gives for the name.
   *
   * @throws RefusedException if a <code>${</code> starts no name
   */
  static String replace(String text, Function<String, String> byName) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found -> {
              String name = found.group(1);
              if (name != null && (found.group(2) == null || !Words.isName(name))) {
                throw new RefusedException("write a variable as ${NAME}, and a plain ${ as $${");
              }
              return Matcher.quoteReplacement(name == null ? OPENING : byName.apply(name));
            });
  }

  private void put(String name, String text) {
    if (!Words.isName(name)) {
      throw new RefusedException(
          Words.quote(name) + " is not a valid name: use letters, digits, - and _");
    }
    if (text.codePointCount(0, text.length()) > MAX_CHARACTERS) {
      throw tooLong(name);
    }
    if (!name.equalsIgnoreCase("hostname") && texts.size() > MAX_COUNT) {
      throw new RefusedException("there are more than the limit of 1,000 variables");
    }
    texts.put(name, text);
  }

  private Optional<String> written(Cursor at) {
    int[] charactersLeft = {2 * MAX_CHARACTERS};
    return at.text()
        .map(
            text ->
                replace(
                    text,
                    name -> {
                      String known = texts.get(name);
                      if (known == null) {
                        throw new RefusedException(
                            "a variable can use only those above it: " + unknown(name));
                      }
                      charactersLeft[0] -= known.length();
                      if (charactersLeft[0] < 0) {
                        throw tooLong(at.key());
                      }
                      return known;
                    }));
  }

  private Optional<String> fetch(Cursor at, Path home, Map<String, String> environment) {
    Settings source = Settings.of(at, GatewayKeys.VARIABLE);
    if (source.has(GatewayKeys.VARIABLE_FILE) == source.has(GatewayKeys.VARIABLE_ENV)) {
      throw new RefusedException(Words.quote(at.key()) + " needs either 'file' or 'env'");
    }
    Optional<String> fallback = written(source.at(GatewayKeys.VARIABLE_DEFAULT));
    Optional<String> name = written(source.at(GatewayKeys.VARIABLE_ENV));
    if (name.isPresent()) {
      String whyMissing =
          "the environment variable " + Words.quote(name.get()) + " is not set, or empty";
      return Optional.of(
          orElse(environment.getOrDefault(name.get(), ""), fallback, at, whyMissing));
    }
    return written(source.at(GatewayKeys.VARIABLE_FILE))
        .map(path -> resolve(home, path))
        .map(
            file -> {
              files.add(file);
              return Files.notExists(file)
                  ? orElse("", fallback, at, file + " does not exist")
                  : orElse(
                      firstLine(file), fallback, at, "the first line of " + file + " is empty");
            });
  }

  // An empty serial would give many gateways one topic, so it counts as missing.
  private static String orElse(
      String found, Optional<String> fallback, Cursor at, String whyMissing) {
    if (!found.isEmpty()) {
      return found;
    }
    return fallback.orElseThrow(
        () -> new RefusedException(Words.quote(at.key()) + " has no 'default', and " + whyMissing));
  }

  private static Path resolve(Path home, String path) {
    try {
      return home.resolve(path);
    } catch (InvalidPathException e) {
      throw new RefusedException(Words.quote(path) + " is not a valid path");
    }
  }

  private static String firstLine(Path file) {
    try {
      byte[] bytes = TextFiles.bytes(file);
      // The serial number in a board's device tree ends in a NUL.
      String text =
          TextFiles.utf8(bytes)
              .filter(plain -> plain.indexOf('\0') < 0)
              .orElseGet(() -> TextFiles.decode(bytes));
      return text.lines().findFirst().orElse("").strip();
    } catch (FaultsException e) {
      throw new RefusedException(file + ": " + e.faults().get(0).cause());
    }
  }

  private static RefusedException tooLong(String name) {
    return new RefusedException(
        Words.quote(name) + " is longer than the limit of 4,096 characters");
  }
}
