package io.segmenta.demo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** For a terminal: the glasses change in place at the top, and the log scrolls beneath them. */
final class LiveView implements View {
  private static final int LOG_ROWS = 2;
  private static final int GAP = 2;

  /** Each measurement starts a process. */
  private static final long MEASURE_EVERY_MILLIS = 2000;

  private static final String SAVE_CURSOR = "\0337";
  private static final String RESTORE_CURSOR = "\0338";
  private static final String ERASE_LINE = "\033[2K";
  private static final String ERASE_BELOW = "\033[J";
  private static final String SCROLL_ALL = "\033[r";

  private final Consumer<String> out;
  private final Supplier<Optional<TerminalSize>> measure;
  private TerminalSize size;
  private long measured;
  private List<String> painted = List.of();

  LiveView(Consumer<String> out, TerminalSize size, Supplier<Optional<TerminalSize>> measure) {
    this.out = out;
    this.size = size;
    this.measure = measure;
  }

  @Override
  public void show(List<String> welcome, List<DisplayDrawing> glasses, long millis) {
    TerminalSize before = size;
    if (millis - measured >= MEASURE_EVERY_MILLIS) {
      measured = millis;
      size = measure.get().orElse(size);
    }
    List<String> lines = compose(welcome, glasses);
    StringBuilder codes = new StringBuilder();
    if (painted.isEmpty()) {
      // What the terminal showed goes into its scrollback.
      codes.append("\n".repeat(size.rows()));
    }
    if (lines.size() != painted.size() || !size.equals(before)) {
      codes.append(SCROLL_ALL).append(moveTo(1)).append(ERASE_BELOW);
      codes.append("\033[%d;%dr".formatted(lines.size() + 1, size.rows()));
      codes.append(moveTo(lines.size() + 1));
      painted = Collections.nCopies(lines.size(), "");
    }
    // Lines that stay are not touched, so that a command can be selected and copied.
    for (int row = 0; row < lines.size(); row++) {
      if (!lines.get(row).equals(painted.get(row))) {
        codes.append(SAVE_CURSOR).append(moveTo(row + 1)).append(ERASE_LINE);
        codes.append(lines.get(row)).append(RESTORE_CURSOR);
      }
    }
    painted = lines;
    if (!codes.isEmpty()) {
      out.accept(codes.toString());
    }
  }

  private List<String> compose(List<String> welcome, List<DisplayDrawing> glasses) {
    List<String> lines = new ArrayList<>();
    for (String line : welcome) {
      for (int at = 0; at < line.length(); at += size.columns()) {
        lines.add(line.substring(at));
      }
    }
    int top = lines.size();
    int left = 0;
    for (DisplayDrawing glass : glasses) {
      if (left + glass.width() > size.columns()) {
        top = lines.size();
        left = 0;
      }
      place(glass.lines(), lines, top, left);
      left += glass.width() + GAP;
    }
    return lines.stream()
        .limit(Math.max(1, size.rows() - LOG_ROWS))
        .map(line -> line.substring(0, Math.min(line.length(), size.columns())))
        .toList();
  }

  private static void place(List<String> block, List<String> lines, int top, int left) {
    for (int row = 0; row < block.size(); row++) {
      if (top + row == lines.size()) {
        lines.add("");
      }
      String start = lines.get(top + row);
      lines.set(top + row, start + " ".repeat(left - start.length()) + block.get(row));
    }
  }

  private static String moveTo(int row) {
    return "\033[" + row + "H";
  }

  @Override
  public void finish() {
    if (!painted.isEmpty()) {
      out.accept(SAVE_CURSOR + SCROLL_ALL + RESTORE_CURSOR + "\n");
    }
  }
}
