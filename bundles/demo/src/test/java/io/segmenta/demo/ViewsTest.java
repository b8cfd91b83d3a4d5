package io.segmenta.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ViewsTest {
  private static final List<String> WELCOME = List.of("Try this");

  private final List<String> printed = new ArrayList<>();

  private static DisplayDrawing glass(
      String id, String drawing, Object content, boolean changesByItself) {
    return new DisplayDrawing(id, id, List.of(drawing), content, changesByItself, true);
  }

  /** Returns the rows that the last output painted, by their numbers. */
  private Map<Integer, String> painted() {
    Map<Integer, String> rows = new HashMap<>();
    Pattern.compile("\033\\[(\\d+)H\033\\[2K([^\033]*)")
        .matcher(printed.get(printed.size() - 1))
        .results()
        .forEach(row -> rows.put(Integer.parseInt(row.group(1)), row.group(2)));
    return rows;
  }

  @Test
  void aCaptionSitsInAnEdgeThatIsLongEnough() {
    assertThat(glass("sign", "+--------+", 1, false).lines()).containsExactly("+- sign -+");
    assertThat(glass("sign", "+-------+", 1, false).lines()).containsExactly("sign", "+-------+");
  }

  @Test
  void aPipeGetsNewsAtOnceButNoFlood() {
    View view = new PipedView(printed::add);
    for (long millis = 0; millis < 60_000; millis += 100) {
      String told = millis < 10_000 ? "old" : "new";
      DisplayDrawing scrolling = glass("sign", told + millis, told, false);
      view.show(WELCOME, List.of(scrolling, glass("meter", "" + millis, millis, true)), millis);
    }
    assertThat(printed)
        .containsExactly(
            "Try this\n",
            "\nsign\nold0\n",
            "\nmeter\n0\n",
            "\nsign\nnew10000\n",
            "\nmeter\n30000\n");
  }

  @Test
  void aPipeWaitsUntilTheChipHasCaughtUp() {
    View view = new PipedView(printed::add);
    view.show(WELCOME, List.of(new DisplayDrawing("a", "a", List.of("noise"), 1, false, false)), 0);
    view.show(WELCOME, List.of(glass("a", "right", 1, false)), 100);
    assertThat(printed).containsExactly("Try this\n", "\na\nright\n");
  }

  @Test
  void aTerminalIsRepaintedOnlyWhereItChanged() {
    View view = new LiveView(printed::add, new TerminalSize(24, 12), Optional::empty);
    DisplayDrawing b = glass("b", "[222]", 1, true);
    DisplayDrawing c = glass("c", "[333]", 1, true);
    view.show(WELCOME, List.of(glass("a", "[111]", 1, true), b, c), 0);
    assertThat(painted())
        .isEqualTo(Map.of(1, "Try this", 2, "a      b", 3, "[111]  [222]", 4, "c", 5, "[333]"));
    assertThat(printed.get(0)).contains("\033[6;24r");

    view.show(WELCOME, List.of(glass("a", "[111]", 2, true), b, c), 100);
    assertThat(printed).hasSize(1);
    view.show(WELCOME, List.of(glass("a", "[999]", 2, true), b, c), 200);
    assertThat(painted()).isEqualTo(Map.of(3, "[999]  [222]"));
    view.finish();
    assertThat(printed).last().asString().contains("\033[r");
  }

  @Test
  void aTerminalThatShrinksIsNeverOverrun() {
    TerminalSize tiny = new TerminalSize(6, 5);
    View view = new LiveView(printed::add, new TerminalSize(24, 80), () -> Optional.of(tiny));
    List<DisplayDrawing> glasses =
        List.of(glass("a", "[1111]", 1, true), glass("b", "[2]", 1, true));
    view.show(WELCOME, glasses, 0);
    view.show(WELCOME, glasses, 5000);
    assertThat(painted()).isEqualTo(Map.of(1, "Try t", 2, "his", 3, "a", 4, "[1111"));
  }
}
