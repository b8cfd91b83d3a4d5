package io.segmenta.support.tree;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Durations;
import io.segmenta.support.text.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A place in a tree, from which settings are read. A reader that meets something wrong notes a
 * fault and returns nothing, so that one pass finds every fault. Keys and words match in any letter
 * case, and a key that is absent or null is simply empty.
 */
public final class Cursor {
  private static final int MAX_FAULTS = 200;
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]{1,10}|0[xX]\\p{XDigit}{1,8}");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?([0-9]{1,30}(\\.[0-9]{0,30})?|\\.[0-9]{1,30})([eE][-+]?[0-9]{1,2})?");

  /** A fault, with the keys and list positions that lead to it. */
  public record Located(List<String> path, int line, String cause) {}

  private final @Nullable Node node;

  private final List<String> path;
  private final int line;
  private final Set<Located> faults;

  private Cursor(@Nullable Node node, List<String> path, int line, Set<Located> faults) {
    this.node = node;

    this.path = path;
    this.line = line;
    this.faults = faults;
  }

  /** Starts at the top of a tree, with no faults. */
  public static Cursor root(Node node) {
    return new Cursor(node, List.of(), node.line(), new LinkedHashSet<>());
  }

  /** Returns the word that stands for a constant: its name in lower case, with dashes. */
  public static String wordFor(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the node here, unless it is absent or null. */
  public Optional<Node> node() {
    return exists() ? Optional.ofNullable(node) : Optional.empty();
  }

  /** Tells whether there is something here other than null. */
  public boolean exists() {
    return node != null && !(node instanceof Node.Scalar s && s.kind() == Node.Kind.NULL);
  }

  public boolean isMapping() {
    return node instanceof Node.Mapping;
  }

  public boolean isSequence() {
    return node instanceof Node.Sequence;
  }

  /** Returns the key or list position that leads here, as it was written. */
  public String key() {
    return path.isEmpty() ? "" : path.get(path.size() - 1);
  }

  /** Returns the line of this place, or of the nearest one above it that exists. */
  public int line() {
    return line;
  }

  /** Steps to a key of a mapping. */
  public Cursor get(String key) {
    if (node instanceof Node.Mapping mapping) {
      String written = Words.match(key, mapping.entries().keySet()).orElse(key);
      Node.Entry entry = mapping.entries().get(written);
      if (entry != null) {
        return child(written, entry.value(), entry.keyLine());
      }
    }
    return child(key, null, line);
  }

  /** Notes a fault for each key here that is not one of these. */
  public Cursor only(String... keys) {
    List<String> known = List.of(keys);
    Set<String> seen = new HashSet<>();
    for (Cursor entry : entries()) {
      Optional<String> match = Words.match(entry.key(), known);
      if (match.isEmpty() && known.contains("password") && entry.isStrayText()) {
        // This may be a password that lacks a colon or quotes. Faults are published, so do not
        // quote it.
        entry.fault("this line has text that is not a key; write a password as password: \"...\"");
      } else if (match.isEmpty()) {
        entry.fault(Words.unknown("key", entry.key(), known));
      } else if (!seen.add(match.get())) {
        entry.fault(Words.quote(match.get()) + " is given twice");
      }
    }
    return this;
  }

  /** Notes a fault if this place is absent or null. */
  public Cursor required() {
    if (!exists()) {
      fault(label() + " is missing");
    }
    return this;
  }

  /** Returns the values of a mapping. */
  public List<Cursor> entries() {
    List<Cursor> entries = new ArrayList<>();
    if (node instanceof Node.Mapping mapping) {
      mapping.entries().forEach((key, e) -> entries.add(child(key, e.value(), e.keyLine())));
    } else if (exists()) {
      must("hold keys with values");
    }
    return entries;
  }

  /** Returns the values of a mapping whose keys are names, leaving out those that are not. */
  public List<Cursor> namedEntries() {
    return entries().stream().filter(entry -> entry.isName(entry.key())).toList();
  }

  /** Returns the items of a list. */
  public List<Cursor> items() {
    List<Cursor> items = new ArrayList<>();
    if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        items.add(child(String.valueOf(items.size()), item, item.line()));
      }
    } else if (exists()) {
      must("be a list");
    }
    return items;
  }

  /** Returns the items of a list, or else this place alone. */
  public List<Cursor> oneOrMore() {
    return isSequence() ? items() : List.of(this);
  }

  /** Returns a scalar as it was written. */
  public Optional<String> text() {
    if (exists() && node instanceof Node.Scalar scalar) {
      return Optional.of(scalar.text());
    }
    if (exists()) {
      must("be a single value (put text in quotes if it starts with [ or {)");
    }
    return Optional.empty();
  }

  /** Returns a scalar that is a name. */
  public Optional<String> name() {
    return text().filter(this::isName);
  }

  /** Returns what a parser makes of a scalar. A {@link RefusedException} becomes a fault. */
  public <T> Optional<T> parsed(Function<String, T> parser) {
    try {
      return text().map(parser);
    } catch (RefusedException e) {
      fault(label() + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Returns a whole number, written in decimal or as {@code 0x70}. */
  public Optional<Integer> integer(int min, int max) {
    return read(
        "be a whole number from " + min + " to " + max,
        text ->
            Optional.of(text)
                .filter(INTEGER.asMatchPredicate())
                .map(t -> t.matches("0[xX].*") ? Long.decode(t) : Long.valueOf(t))
                .filter(number -> number >= min && number <= max)
                .map(Long::intValue));
  }

  /** Returns a decimal number with at most 30 digits on each side of the point. */
  public Optional<BigDecimal> decimal() {
    return read(
        "be a number such as 0.001",
        text -> Optional.of(text).filter(DECIMAL.asMatchPredicate()).map(BigDecimal::new));
  }

  public Optional<Duration> duration() {
    return parsed(Durations::parse);
  }

  /** Returns the one of these words that is written here. */
  public Optional<String> word(String... words) {
    return read("be one of " + String.join(", ", words), text -> Words.match(text, List.of(words)));
  }

  /** Returns the constant that is written here, with dashes for underscores. */
  public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
    return choice(List.of(type.getEnumConstants()));
  }

  /** Returns the one of these constants that is written here. */
  public <E extends Enum<E>> Optional<E> choice(List<E> constants) {
    Map<String, E> byWord = new LinkedHashMap<>();
    constants.forEach(constant -> byWord.put(wordFor(constant), constant));
    return word(byWord.keySet().toArray(String[]::new)).map(byWord::get);
  }

  /** Notes a fault at this place. */
  public void fault(String cause) {
    if (!isFullOfFaults()) {
      faults.add(new Located(path, line, cause));
    }
  }

  /** Tells whether further faults would be dropped, so that wording them is wasted. */
  public boolean isFullOfFaults() {
    return faults.size() >= MAX_FAULTS;
  }

  /** Returns the faults of the whole tree so far. */
  public List<Located> faults() {
    return List.copyOf(faults);
  }

  /** Throws the faults of the whole tree, by line, if there are any. */
  public void throwIfFaulty() {
    if (!faults.isEmpty()) {
      throw new FaultsException(
          faults.stream()
              .sorted(Comparator.comparingInt(Located::line))
              .map(fault -> new Fault(fault.line(), fault.cause()))
              .toList());
    }
  }

  private <T> Optional<T> read(String rule, Function<String, Optional<T>> reader) {
    Optional<String> text = text();
    Optional<T> value = text.map(String::strip).flatMap(reader);
    if (text.isPresent() && value.isEmpty()) {
      must(rule + ", not " + Words.quote(text.get()));
    }
    return value;
  }

  private boolean isName(String text) {
    if (!Words.isName(text)) {
      fault(Words.quote(text) + " is not a valid name: use letters, digits, - and _");
    }
    return Words.isName(text);
  }

  private void must(String rule) {
    fault(label() + " must " + rule);
  }

  private String label() {
    if (path.isEmpty()) {
      return "the document";
    }
    boolean inList = path.size() > 1 && key().matches("[0-9]+");
    return inList ? "an entry of " + Words.quote(path.get(path.size() - 2)) : Words.quote(key());
  }

  private boolean isStrayText() {
    return !exists() || !Words.isName(key());
  }

  private Cursor child(String key, @Nullable Node value, int childLine) {
    List<String> childPath = new ArrayList<>(path);
    childPath.add(key);
    return new Cursor(value, childPath, childLine, faults);
  }
}
