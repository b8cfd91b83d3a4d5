package io.segmenta.web.setup;

import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.Part;
import io.segmenta.support.edit.Trees;
import io.segmenta.support.edit.YamlPatch;
import io.segmenta.support.inventory.Parts;
import io.segmenta.support.keys.ChipProperties;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import io.segmenta.web.edit.FormEdit;
import io.segmenta.web.edit.FormEdit.Side;
import io.segmenta.web.edit.References;
import io.segmenta.web.edit.Rename;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a form asks of the file. The body has these members.
 *
 * <ul>
 *   <li>{@code base}: the values and displays that the form was opened on, or else the file's
 *   <li>{@code changes} of those: each a {@code path} of keys, and a {@code value} unless it is to
 *       go
 *   <li>{@code rename}, if wanted: the {@code section}, {@code from} and {@code to}
 *   <li>{@code conflict} and {@code keep}: a refusal that the user has read, and whether {@code
 *       mine} or {@code theirs} is to count
 * </ul>
 *
 * @param parts what the gateway runs on, and where each part comes from
 */
record ChangeRequest(Cursor body, List<Part> parts, Supplier<String> baseTopic) {
  private static final String DISPLAYS = "displays";
  private static final String PANEL = "panel";

  /**
   * Returns the file's text with the changes.
   *
   * @throws ConflictException if the file has another change of the same thing
   */
  String applyTo(String text) {
    Node base = body.get("base").node().orElseGet(() -> Yaml.parse(text));
    Side winner = body.get("keep").choice(Side.class).orElse(Side.MINE);
    FormEdit.Result merged = new FormEdit(base, draft(base)).applyTo(text, winner);
    String refusal =
        "nothing was saved, since the configuration was edited meanwhile:\n"
            + String.join("\n", merged.conflicts());
    // A choice counts only for the conflicts that the user saw when making it.
    if (!merged.conflicts().isEmpty() && !text(body, "conflict").equals(refusal)) {
      throw new ConflictException(refusal);
    }
    return body.get("rename").exists() ? renamed(merged.text(), body.get("rename")) : merged.text();
  }

  private Node draft(Node base) {
    Node draft = base;
    for (Cursor change : body.get("changes").items()) {
      List<String> path =
          change.get("path").items().stream().flatMap(key -> key.text().stream()).toList();
      requireEditable(path);
      Optional<Node> value = change.get("value").node();
      draft = value.isPresent() ? Trees.with(draft, path, value.get()) : Trees.without(draft, path);
    }
    return draft;
  }

  private String renamed(String text, Cursor at) {
    Rename rename = new Rename(text(at, "section"), text(at, "from"), text(at, "to"));
    requireEditable(List.of(rename.section(), rename.to()));
    String renamed = rename.applyTo(text);
    if (!rename.section().equals(DISPLAYS)) {
      return renamed;
    }
    String topics = baseTopic.get() + "/";
    Node file =
        References.toTopics(
            Yaml.parse(renamed), topics + rename.from() + "/", topics + rename.to() + "/");
    List<String> path = List.of(DISPLAYS, rename.to());
    Node display = withPanelsOf(rename.from(), Trees.at(file, path).orElseThrow());
    return YamlPatch.apply(renamed, Trees.with(file, path, display));
  }

  /** Adds {@code panel} wherever a renamed display found its panel by its old id. */
  private Node withPanelsOf(String id, Node display) {
    if (!(Trees.at(display, List.of("chips")).orElse(null) instanceof Node.Sequence list)) {
      return withPanel(display, id);
    }
    List<Node> chips = new ArrayList<>();
    list.items().forEach(chip -> chips.add(withPanel(chip, ChipProperties.id(id, chips.size()))));
    return Trees.with(display, List.of("chips"), new Node.Sequence(chips, list.line()));
  }

  private Node withPanel(Node chip, String panel) {
    return Trees.at(chip, List.of(PANEL)).isEmpty()
            && Parts.find(parts, Part.Kind.PANEL, panel).isPresent()
        ? Trees.with(chip, List.of(PANEL), Trees.text(panel))
        : chip;
  }

  private void requireEditable(List<String> path) {
    if (path.isEmpty() || !FormEdit.SECTIONS.contains(path.get(0))) {
      throw new RefusedException("the page can change only 'displays' and 'values'");
    }
    Part.Kind kind = path.get(0).equals(DISPLAYS) ? Part.Kind.DISPLAY : Part.Kind.VALUE;
    Optional<Part> part = path.size() < 2 ? Optional.empty() : Parts.find(parts, kind, path.get(1));
    // Saving would override the release's whole entry, which the user cannot have meant.
    if (part.filter(it -> it.origin() == Part.Origin.RELEASE).isPresent()) {
      throw new RefusedException(
          "the %s %s comes from the release: change it there, or choose another name"
              .formatted(Parts.word(kind), Words.quote(path.get(1))));
    }
  }

  private static String text(Cursor mapping, String key) {
    return mapping.get(key).text().orElse("");
  }
}
