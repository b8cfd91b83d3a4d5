package io.segmenta.web.edit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.support.edit.Trees;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import io.segmenta.web.edit.FormEdit.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Two forms are opened on one commented file, and each makes a run of edits. The expected file is
 * printed from a model in which one user has made all those edits, so every byte is compared.
 */
class TwoFormsPropertyTest {
  /** A page or a value, whose id stays the same and is in its comments. */
  private static final class Item {
    private final int id;
    private final boolean original;
    private String name;
    private int number = 1;

    Item(int id, boolean original) {
      this.id = id;
      this.original = original;
      name = "n" + id;
    }

    String comment(String before, String after) {
      return original ? before + "# about " + id + after : "";
    }
  }

  private static final class Model {
    private final List<Item> values = new ArrayList<>();
    private final List<Item> pages = new ArrayList<>();

    Model() {
      for (int i = 0; i < 5; i++) {
        values.add(new Item(10 + i, true));
        pages.add(new Item(20 + i, true));
      }
    }

    String text(boolean asForm) {
      return "# The hall 🌡\nmqtt: {url:   'tcp://a'}  # odd\n\nvalues:\n  fixed: {scale: 1.50}\n"
          + join(values, Model::value)
          + "\ndisplays:\n  meter:\n    pages:\n      - {name: fixed}\n"
          + join(pages, item -> page(item, asForm))
          + "# the end\n";
    }

    private static String value(Item item) {
      return item.comment("  ", "\n")
          + "  %s: {topic: t%d, max-step: %d}".formatted(item.name, item.id, item.number)
          + item.comment("  ", "")
          + "\n";
    }

    private static String page(Item item, boolean asForm) {
      String longNumber = "        fields: {a: {where: {/id: 123456789012345678%d}}}\n";
      return item.comment("      ", "\n")
          + "      - name: "
          + item.name
          + item.comment("  ", "")
          + (asForm && item.original ? "\n        $was: n" + item.id : "")
          + "\n        for: %ds\n".formatted(item.number)
          + (item.original ? longNumber.formatted(item.id) : "")
          + item.comment("        ", " at its end\n");
    }

    private static String join(List<Item> items, Function<Item, String> print) {
      return items.stream().map(print).collect(joining());
    }
  }

  @Test
  void editsOfDifferentThingsAllArriveAndNoOtherByteChanges() {
    for (int seed = 0; seed < 80; seed++) {
      Random random = new Random(seed);
      Model both = new Model();
      String text = both.text(false);
      Node base = Trees.forBrowser(Yaml.parse(text));
      int mover = random.nextInt(2);
      // Each entry is one user's to edit, and only one of them moves pages.
      int owners = random.nextInt();
      for (int user = 0; user < 2; user++) {
        Model form = new Model();
        for (int step = 0, steps = 1 + random.nextInt(6); step < steps; step++) {
          Consumer<Model> edit = edit(random, user, step, owners);
          edit.accept(form);
          edit.accept(both);
        }
        if (user == mover) {
          Collections.shuffle(form.pages, random);
        }
        Node draft = Trees.forBrowser(Yaml.parse(form.text(true)));
        FormEdit.Result result = new FormEdit(base, draft).applyTo(text, Side.THEIRS);
        text = result.text();
        assertThat(result.conflicts()).as("seed %d", seed).isEmpty();
        List<String> order = pageNames(text);
        if (user == mover) {
          assertThat(order).as("seed %d", seed).containsSubsequence(stillThere(form, both));
        } else if (user == 1) {
          assertThat(order).as("seed %d", seed).containsSubsequence(stillThere(both, both));
        }
        // Where a new page goes among the other's is open, so the model takes that from the file.
        both.pages.sort(Comparator.comparing(page -> order.indexOf(page.name)));
        assertThat(text).as("seed %d", seed).isEqualTo(both.text(false));
      }
    }
  }

  @Test
  void whereBothEditTheSameThingsEachChangeArrivesOrIsNamedAsAConflict() {
    int conflicts = 0;
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      String text = new Model().text(false);
      Node base = Trees.forBrowser(Yaml.parse(text));
      List<Model> forms = List.of(new Model(), new Model());
      List<String> named = new ArrayList<>();
      for (int user = 0; user < 2; user++) {
        for (int step = 0; step < 4; step++) {
          edit(random, user, step, -user).accept(forms.get(user));
        }
        Node draft = Trees.forBrowser(Yaml.parse(forms.get(user).text(true)));
        FormEdit.Result result = new FormEdit(base, draft).applyTo(text, Side.THEIRS);
        text = result.text();
        named.addAll(result.conflicts());
      }
      conflicts += named.size();
      for (int user = 0; user < 2; user++) {
        for (Item original : new Model().pages) {
          // The first user wins here, so only the second's changes may give way.
          if (user == 0 || named.stream().noneMatch(it -> it.contains("." + original.name))) {
            assertArrived(original, find(forms.get(user).pages, original.id), text, seed);
          }
        }
      }
    }
    assertThat(conflicts).isPositive();
  }

  private static void assertArrived(Item original, Optional<Item> edited, String text, int seed) {
    String comment = "  # about " + original.id + "\n";
    if (edited.isEmpty()) {
      assertThat(text).as("seed %d", seed).doesNotContain(comment);
      return;
    }
    if (!edited.get().name.equals(original.name)) {
      assertThat(text).as("seed %d", seed).contains("name: " + edited.get().name + comment);
    }
    if (edited.get().number != original.number) {
      assertThat(text)
          .as("seed %d", seed)
          .contains(comment + "        for: " + edited.get().number);
    }
  }

  /** Returns an edit of an entry whose bit in {@code owners} is this user's, or an addition. */
  private static Consumer<Model> edit(Random random, int user, int step, int owners) {
    boolean ofPages = random.nextInt(3) > 0;
    int id = (ofPages ? 20 : 10) + random.nextInt(5);
    int fresh = 100 + 10 * user + step;
    int kind = (owners >> id & 1) == user ? random.nextInt(4) : 0;
    return model -> {
      List<Item> items = ofPages ? model.pages : model.values;
      Optional<Item> item = find(items, id);
      switch (kind) {
        case 0 -> items.add(new Item(fresh, false));
        case 1 -> item.ifPresent(items::remove);
        case 2 -> item.filter(it -> ofPages).ifPresent(it -> it.name = "r" + fresh);
        default -> item.ifPresent(it -> it.number = fresh);
      }
    };
  }

  private static Optional<Item> find(List<Item> items, int id) {
    return items.stream().filter(item -> item.id == id).findFirst();
  }

  /** Returns the present names of a model's original pages that remain, in its order. */
  private static List<String> stillThere(Model model, Model both) {
    List<String> names =
        model.pages.stream()
            .filter(page -> page.original)
            .flatMap(page -> find(both.pages, page.id).stream())
            .map(page -> page.name)
            .collect(Collectors.toCollection(ArrayList::new));
    names.add(0, "fixed");
    return names;
  }

  private static List<String> pageNames(String text) {
    Node pages = Trees.at(Yaml.parse(text), List.of("displays", "meter", "pages")).orElseThrow();
    return List.copyOf(PageList.byName(pages).keySet());
  }
}
