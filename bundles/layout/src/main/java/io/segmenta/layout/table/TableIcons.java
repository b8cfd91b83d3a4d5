package io.segmenta.layout.table;

import io.segmenta.api.layout.Icon;
import io.segmenta.support.text.IconNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each icon of a table a name of its own. */
final class TableIcons {
  /** Symbols that mean more on a meter than Unicode's names for them say. */
  private static final Map<String, String> ON_METERS = Map.of("~", "ac", "∿", "ac", "⎓", "dc");

  private TableIcons() {}

  /** Cells that differ but would get one name, as M and m do, are numbered: m and m-2. */
  static Map<String, Icon> name(List<WiredCell> cells, TableFaults faults) {
    Set<String> spelled = cells.stream().map(it -> spell(it.cell())).collect(Collectors.toSet());
    Map<String, TableCell> seen = new HashMap<>();
    Map<String, Icon> icons = new LinkedHashMap<>();
    for (WiredCell wired : cells) {
      TableCell cell = wired.cell();
      String plain = spell(cell);
      TableCell first = seen.putIfAbsent(cell.renamed() ? plain : cell.written(), cell);
      if (plain.isEmpty()) {
        faults.addMisnamed(cell, "needs a name of letters or digits, or - if it lights nothing");
      } else if (first != null) {
        faults.addMisnamed(cell, "repeats " + first);
      }
      String name = plain;
      for (int n = 2; icons.containsKey(name) || (n > 2 && spelled.contains(name)); n++) {
        name = plain + "-" + n;
      }
      icons.put(name, new Icon(wired.pins(), Optional.empty()));
    }
    return icons;
  }

  private static String spell(TableCell cell) {
    String text = cell.text();
    String name = IconNames.spell(ON_METERS.getOrDefault(text, text));
    return name.isEmpty() && text.matches("[\\p{So}\\p{Sm}]")
        ? IconNames.spell(Character.getName(text.codePointAt(0)))
        : name;
  }
}
