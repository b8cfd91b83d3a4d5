package io.segmenta.config;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.config.hints.Hints;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.keys.Settings;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Cursor.Located;
import io.segmenta.support.tree.Node;
import io.segmenta.support.vars.Substitution;
import io.segmenta.support.vars.Variables;
import io.segmenta.support.yaml.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One configuration file, the gateway's own or a release's, with the faults found in it. */
final class Document {
  private static final int VERSION = 1;
  private static final List<String> RELEASE_KEYS = List.of("version", "values", "displays");

  private final Path file;
  private final Node written;
  private final List<Located> earlyFaults = new ArrayList<>();

  /** The paths of values with an unresolved variable, and those of their parents. */
  private final Set<List<String>> unresolvedPaths = new HashSet<>();

  private final Set<List<String>> overridden = new HashSet<>();
  private final Set<String> unresolvedVariables = new TreeSet<>();
  private boolean parsed;
  private boolean ofRelease;
  private Cursor root;

  Document(Source source) {
    file = source.path();
    written = parse(source);
    root = Cursor.root(written);
  }

  Path file() {
    return file;
  }

  boolean isParsed() {
    return parsed;
  }

  Cursor root() {
    return root;
  }

  /**
   * @param complete if false, a value with an unknown variable is skipped instead of being a fault
   */
  void substitute(Variables variables, boolean complete) {
    Substitution substitution = new Substitution(written, GatewayKeys.ROOT, variables);
    earlyFaults.addAll(root.faults());
    earlyFaults.addAll(substitution.faults());
    substitution.faults().forEach(this::markUnresolved);
    for (Substitution.Unresolved variable : substitution.unresolved()) {
      markUnresolved(variable.fault());
      if (!complete) {
        unresolvedVariables.add(variable.name());
      } else if (!variables.declares(variable.name())) {
        earlyFaults.add(variable.fault());
      }
    }
    root = Cursor.root(substitution.tree());
  }

  /** Tells whether all variables at this path were substituted, so that it can be checked. */
  boolean isResolved(List<String> path) {
    return !unresolvedPaths.contains(path);
  }

  /** Returns the unknown variables that were skipped. */
  Set<String> unresolvedVariables() {
    return unresolvedVariables;
  }

  /** Requires the sections and the version of segmenta.yaml. */
  void checkSections() {
    Settings settings = Settings.of(root, GatewayKeys.ROOT);
    if (settings.get(GatewayKeys.VERSION) > VERSION) {
      settings.fault(
          GatewayKeys.VERSION,
          "the file is for a newer Segmenta: this one reads only 'version: 1'");
    }
  }

  void checkSectionsOfRelease() {
    checkSections();
    ofRelease = true;
    root.entries().forEach(section -> whyForbidden(section.key()).ifPresent(section::fault));
  }

  private Optional<String> whyForbidden(String section) {
    if (!ofRelease
        || GatewayKeys.ROOT.child(section).isEmpty()
        || Words.match(section, RELEASE_KEYS).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        Words.quote(section)
            + " belongs in each gateway's own file: a release's configuration holds only"
            + " 'values' and 'displays'");
  }

  /** Returns a section that is written, even with nothing in it. */
  Optional<Cursor> section(Key<Cursor> key) {
    return Optional.of(settings().at(key))
        .filter(
            at -> root.entries().stream().anyMatch(it -> it.key().equalsIgnoreCase(key.name())));
  }

  Settings settings() {
    return Settings.of(root);
  }

  /** Suppresses the faults of a release's entry that the gateway's own file overrides. */
  void markOverridden(Cursor section, Cursor entry) {
    overridden.add(List.of(section.key(), entry.key()));
  }

  /** Returns the place that these keys and list positions lead to. */
  Cursor at(List<String> path) {
    Cursor at = root;
    for (String step : path) {
      boolean isPosition = at.isSequence() && step.matches("[0-9]{1,9}");
      at = isPosition ? at.items().get(Integer.parseInt(step)) : at.get(step);
    }
    return at;
  }

  /** Returns the faults by line. */
  List<Fault> faults() {
    List<Fault> faults =
        Stream.concat(
                earlyFaults.stream(),
                root.faults().stream().filter(fault -> isResolved(fault.path())))
            .filter(it -> it.path().size() < 2 || !overridden.contains(it.path().subList(0, 2)))
            .map(fault -> new Fault(fault.line(), fault.cause()))
            .distinct()
            .toList();
    return faults.isEmpty()
        ? faults
        : Hints.explain(written, GatewayKeys.ROOT, this::whyForbidden, faults);
  }

  /** Returns the lines of the values that look as if they named a variable. */
  List<Integer> linesWithVariables() {
    return linesWithVariables(written).distinct().toList();
  }

  private static Stream<Integer> linesWithVariables(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return Variables.occurIn(scalar.text()) ? Stream.of(scalar.line()) : Stream.empty();
    }
    Stream<Node> children =
        node instanceof Node.Sequence list
            ? list.items().stream()
            : ((Node.Mapping) node).entries().values().stream().map(Node.Entry::value);
    return children.flatMap(Document::linesWithVariables);
  }

  // The sections and their entries are left out: a fault there is seldom the variable's.
  private void markUnresolved(Located fault) {
    List<String> path = fault.path();
    for (int length = Math.min(3, path.size()); length <= path.size(); length++) {
      unresolvedPaths.add(path.subList(0, length));
    }
  }

  private Node parse(Source source) {
    List<Fault> faults;
    try {
      Node tree = Yaml.parse(source.text());
      parsed = Cursor.root(tree).exists();
      if (parsed) {
        return tree;
      }
      // An editor may be half way through saving, and that must not remove every display.
      faults = List.of(new Fault(1, "the file is empty: it needs at least 'displays:'"));
    } catch (FaultsException e) {
      faults = e.faults();
    }
    faults.forEach(fault -> earlyFaults.add(new Located(List.of(), fault.line(), fault.cause())));
    return new Node.Mapping(Map.of(), 1);
  }
}
