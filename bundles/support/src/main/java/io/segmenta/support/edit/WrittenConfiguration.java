package io.segmenta.support.edit;

import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.support.vars.Substitution;
import io.segmenta.support.vars.Variables;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** segmenta.yaml for editing. Reading substitutes its variables, and writing preserves them. */
public record WrittenConfiguration(Node tree, Path home) {
  /** Returns the place of a section's key as the gateway reads it. */
  public Cursor at(String section, String key) {
    Cursor root = Cursor.root(tree);
    if (Variables.areUsedIn(root)) {
      Variables variables = Variables.read(root, home, System.getenv());
      root = Cursor.root(new Substitution(tree, GatewayKeys.ROOT, variables).tree());
    }
    return root.get(section).get(key);
  }

  /**
   * Returns a copy with a key set to this text, or removed if there is none. A key that already
   * evaluates to the text is left as written.
   */
  public WrittenConfiguration with(String section, String key, Optional<String> text) {
    if (text.equals(at(section, key).text())) {
      return this;
    }
    List<String> path = List.of(section, key);
    boolean escape = Variables.areUsedIn(Cursor.root(tree));
    return new WrittenConfiguration(
        text.map(it -> Trees.with(tree, path, Trees.text(escape ? Variables.escape(it) : it)))
            .orElseGet(() -> Trees.without(tree, path)),
        home);
  }
}
