package io.segmenta.web.edit;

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
 * A user's edit of the values and displays, to be merged into a file that may have changed since.
 *
 * @param base the sections that the form was opened on
 * @param draft the same with the user's changes
 */
public record FormEdit(Node base, Node draft) {
  /** The sections that a form can change. */
  public static final List<String> SECTIONS =
      List.of(GatewayKeys.VALUES.name(), GatewayKeys.DISPLAYS.name());

  /** Whose change counts where both have changed one thing. */
  public enum Side {
    MINE,
    THEIRS
  }

  /**
   * The file with both sides' changes.
   *
   * @param conflicts a line for each place at which the winner's change had to replace the other's
   */
  public record Result(String text, List<String> conflicts) {}

  public Result applyTo(String text, Side winner) {
    Node file = Yaml.parse(text);
    FormEdit edit = withNamesOf(file);
    Merge merge = new Merge(winner);
    Node wanted = file;
    for (String section : SECTIONS) {
      List<String> path = List.of(section);
      Optional<Node> merged =
          merge.section(
              section,
              GatewayKeys.ROOT.child(section).orElseThrow(),
              Trees.at(edit.base, path).orElse(null),
              Trees.at(edit.draft, path).orElse(null),
              Trees.at(file, path).orElse(null));
      wanted =
          merged.isPresent() ? Trees.with(wanted, path, merged.get()) : Trees.without(wanted, path);
    }
    // A patch knows a page by its name, so pages are first removed, then renamed, and then moved.
    String patched = text;
    for (Merge.KeptPages pages : merge.keptPages()) {
      patched = YamlPatch.apply(patched, withList(patched, pages.path(), pages.kept()));
      patched = YamlPatch.applyInOrder(patched, withList(patched, pages.path(), pages.renamed()));
      wanted = withKeysFollowing(pages, wanted);
    }
    return new Result(YamlPatch.apply(patched, wanted), merge.conflicts());
  }

  /** Repeats in this edit what was renamed in the file since the form was opened. */
  private FormEdit withNamesOf(Node file) {
    for (String section : SECTIONS) {
      Map<String, Node> old = Merge.entriesOf(Trees.at(base, List.of(section)).orElse(null));
      Map<String, Node> now = Merge.entriesOf(Trees.at(file, List.of(section)).orElse(null));
      for (String name : old.keySet()) {
        Optional<Rename> rename =
            Rename.likelyNewName(name, old, now)
                .map(to -> new Rename(section, name, to))
                .filter(it -> it.to().equalsIgnoreCase(name) || isFree(it));
        if (rename.isPresent()) {
          return new FormEdit(rename.get().applyTo(base), rename.get().applyTo(draft))
              .withNamesOf(file);
        }
      }
    }
    return this;
  }

  private boolean isFree(Rename rename) {
    return !rename.has(base, rename.to()) && !rename.has(draft, rename.to());
  }

  /**
   * Updates the display's keys for each renamed page, unless another page has taken the old name.
   */
  private static Node withKeysFollowing(Merge.KeptPages pages, Node file) {
    List<String> path = pages.path().subList(0, pages.path().size() - 1);
    Node display = Trees.at(file, path).orElseThrow();
    Map<String, Node> now = PageList.byName(Trees.at(file, pages.path()).orElse(null));
    for (int i = 0; i < pages.kept().size(); i++) {
      String old = PageList.name(pages.kept().get(i));
      if (Words.match(old, now.keySet()).isEmpty()) {
        display = References.toPage(display, old, PageList.name(pages.renamed().get(i)));
      }
    }
    return Trees.with(file, path, display);
  }

  private static Node withList(String text, List<String> path, List<Node> items) {
    return Trees.with(Yaml.parse(text), path, new Node.Sequence(items, 1));
  }
}
