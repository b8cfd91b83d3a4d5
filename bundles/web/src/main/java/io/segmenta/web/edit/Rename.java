package io.segmenta.web.edit;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.edit.Trees;
import io.segmenta.support.edit.YamlPatch;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A new name for a value, with all that refers to it, or for a display.
 *
 * @param section {@code values} or {@code displays}
 */
public record Rename(String section, String from, String to) {
  /**
   * Returns a file's text with the entry renamed in its place, among its comments.
   *
   * @throws RefusedException if the entry is gone, or the name is taken
   */
  public String applyTo(String text) {
    Node file = Yaml.parse(text);
    if (!has(file, from)) {
      throw new RefusedException(
          "there is no " + Words.quote(from) + " in " + Words.quote(section) + " any more");
    }
    if (has(file, to) && !to.equalsIgnoreCase(from)) {
      throw new RefusedException("the name " + Words.quote(to) + " is taken");
    }
    return YamlPatch.apply(YamlPatch.apply(text, withKey(file)), applyTo(file));
  }

  Node applyTo(Node file) {
    Node renamed = withKey(file);
    return section.equals(GatewayKeys.VALUES.name())
        ? References.toValue(renamed, from, to)
        : renamed;
  }

  /** Tells whether the section has an entry of this name, in any letter case. */
  boolean has(Node file, String name) {
    return Trees.at(file, List.of(section, name)).isPresent();
  }

  /** Detects a rename: this entry has vanished, and exactly one equal entry has appeared. */
  static Optional<String> likelyNewName(String name, Map<String, Node> old, Map<String, Node> now) {
    Node entry = old.get(name);
    if (entry == null || Trees.isEmpty(entry) || now.containsKey(name)) {
      return Optional.empty();
    }
    List<String> added = onlyIn(now, old, entry);
    return added.size() == 1 && onlyIn(old, now, entry).size() == 1
        ? Optional.of(added.get(0))
        : Optional.empty();
  }

  private static List<String> onlyIn(Map<String, Node> one, Map<String, Node> other, Node like) {
    return one.keySet().stream()
        .filter(name -> !other.containsKey(name) && Merge.alike(one.get(name), like))
        .toList();
  }

  private Node withKey(Node file) {
    List<String> old = List.of(section, from);
    return Trees.at(file, old)
        .map(entry -> Trees.with(Trees.without(file, old), List.of(section, to), entry))
        .orElse(file);
  }
}
