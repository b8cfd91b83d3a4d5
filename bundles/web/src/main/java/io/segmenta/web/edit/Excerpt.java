package io.segmenta.web.edit;

import static java.util.stream.Collectors.joining;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.support.edit.Lines;
import io.segmenta.support.edit.Span;
import io.segmenta.support.edit.Trees;
import io.segmenta.support.edit.YamlPatch;
import io.segmenta.support.edit.YamlWriter;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Some of a file's top-level sections as a text of their own, which can be edited and put back. */
public final class Excerpt {
  /**
   * A file with an edited excerpt in it.
   *
   * @param excerptLine gives the excerpt's line for one of the file, or 0 if it lies elsewhere
   */
  public record Merged(String text, IntUnaryOperator excerptLine) {}

  private record Section(String key, int start, int end) {}

  private record Move(int fileLine, int excerptLine, int count) {}

  private final Lines file;
  private final Node tree;
  private final List<String> keys;

  /**
   * Takes the sections with these keys, in lower case.
   *
   * @throws FaultsException if the file is not valid YAML
   */
  public Excerpt(String file, List<String> keys) {
    tree = Yaml.parse(file);
    this.file = Lines.of(file);
    this.keys = keys;
  }

  /** Returns the sections with their comments, and nothing of the rest. */
  public String text() {
    return sections(file)
        .map(all -> all.stream().map(it -> file.text().substring(it.start(), it.end())))
        .map(texts -> texts.collect(joining("\n")))
        .orElseGet(() -> new YamlWriter(2).block(new Node.Mapping(part(tree, true), 1), 0));
  }

  /**
   * Puts an edited excerpt in place of the sections.
   *
   * @throws FaultsException at the excerpt's lines, if it is not valid YAML or has other sections
   */
  public Merged merge(String edited) {
    Node excerpt = Yaml.parse(edited);
    if (!(excerpt instanceof Node.Mapping) && !Trees.isEmpty(excerpt)) {
      throw new FaultsException(excerpt.line(), "this must hold " + sectionNames());
    }
    List<Fault> otherKeys = new ArrayList<>();
    part(excerpt, false)
        .forEach(
            (key, entry) ->
                otherKeys.add(
                    new Fault(
                        entry.keyLine(),
                        "only "
                            + sectionNames()
                            + " can be changed here, not "
                            + Words.quote(key))));
    if (!otherKeys.isEmpty()) {
      throw new FaultsException(otherKeys);
    }
    Map<String, Node.Entry> entries = part(tree, false);
    entries.putAll(Trees.entries(excerpt));
    Node wanted = new Node.Mapping(entries, 1);
    // Splicing can change the meaning, as when the excerpt reuses an anchor's name. So verify it.
    return splice(Lines.of(edited))
        .filter(merged -> parsesTo(merged.text(), wanted))
        .orElseGet(() -> new Merged(YamlPatch.apply(file.text(), wanted), line -> 0));
  }

  private Optional<Merged> splice(Lines edited) {
    Optional<List<Section>> old = sections(file);
    Optional<List<Section>> fresh = sections(edited).map(all -> withAllBetween(all, edited));
    if (old.isEmpty() || fresh.isEmpty()) {
      return Optional.empty();
    }
    List<Section> waiting = new ArrayList<>(fresh.get());
    List<Move> moves = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Section section : old.get()) {
      text.append(file.text(), copied, section.start());
      copied = section.end();
      // New sections go in ahead of the one that they precede, where their anchors are of use.
      int position = waiting.stream().map(Section::key).toList().indexOf(section.key());
      List<Section> due = waiting.subList(0, position + 1);
      due.forEach(it -> moves.add(append(text, edited, it, !it.key().equals(section.key()))));
      due.clear();
    }
    text.append(file.text(), copied, file.text().length());
    for (Section section : waiting) {
      moves.add(append(text.append('\n'), edited, section, false));
    }
    return Optional.of(new Merged(text.toString(), line -> excerptLine(moves, line)));
  }

  private static Move append(StringBuilder text, Lines edited, Section section, boolean gap) {
    String part = edited.text().substring(section.start(), section.end()).stripTrailing() + "\n";
    int fileLine = new Lines(text.toString()).number(text.length());
    text.append(part).append(gap ? "\n" : "");
    return new Move(fileLine, edited.number(section.start()), (int) part.lines().count());
  }

  private static int excerptLine(List<Move> moves, int line) {
    return moves.stream()
        .filter(move -> line >= move.fileLine() && line < move.fileLine() + move.count())
        .map(move -> line - move.fileLine() + move.excerptLine())
        .findFirst()
        .orElse(0);
  }

  /** Gives each section the comments above it, and the last one those below, so none is lost. */
  private static List<Section> withAllBetween(List<Section> sections, Lines lines) {
    List<Section> widened = new ArrayList<>();
    int start = 0;
    for (Section section : sections) {
      while (lines.text().charAt(start) == '\n') {
        start++;
      }
      int end = widened.size() == sections.size() - 1 ? lines.text().length() : section.end();
      widened.add(new Section(section.key(), start, end));
      start = end;
    }
    return widened;
  }

  /** Returns where the sections lie, unless they have no lines of their own, as in JSON. */
  private Optional<List<Section>> sections(Lines lines) {
    Optional<Span> root = Span.of(lines.text());
    if (root.isPresent() && !(root.get().isBlock() && lines.column(root.get().start()) == 0)) {
      return Optional.empty();
    }
    List<Section> sections = new ArrayList<>();
    for (Span.Pair pair : root.map(Span::pairs).orElse(List.of())) {
      int end = lines.nextPastComments(pair.value().end(), 0);
      Words.match(pair.key().scalar(), keys)
          .ifPresent(key -> sections.add(new Section(key, pair.key().start(), end)));
    }
    return Optional.of(sections);
  }

  /** Returns the entries that belong to the excerpt, or those that do not. */
  private Map<String, Node.Entry> part(Node node, boolean inside) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>(Trees.entries(node));
    entries.keySet().removeIf(key -> Words.match(key, keys).isPresent() != inside);
    return entries;
  }

  private String sectionNames() {
    return keys.stream().map(key -> "'" + key + ":'").collect(joining(" and "));
  }

  private static boolean parsesTo(String text, Node wanted) {
    try {
      return Trees.same(Yaml.parse(text), wanted);
    } catch (FaultsException e) {
      return false;
    }
  }
}
