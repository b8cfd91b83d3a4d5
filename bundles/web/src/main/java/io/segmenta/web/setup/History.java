package io.segmenta.web.setup;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;

/**
 * The page's last changes of the file. A step can be undone only while the file is exactly as it
 * left it.
 */
final class History {
  // Enough for one session. Each step is two copies of a file that is seldom over a few kilobytes.
  private static final int STEPS = 20;

  /** One change. */
  @SuppressWarnings("ArrayRecordComponent") // Steps are never compared, and the bytes never change.
  record Step(String label, byte[] before, byte[] after, boolean secret) {}

  private final Deque<Step> done = new ArrayDeque<>();
  private final Deque<Step> undone = new ArrayDeque<>();

  void add(Step step) {
    if (done.size() == STEPS) {
      done.removeFirst();
    }
    done.addLast(step);
    undone.clear();
  }

  Optional<Step> toUndo(byte[] file) {
    return Optional.ofNullable(done.peekLast()).filter(it -> Arrays.equals(it.after(), file));
  }

  Optional<Step> toRedo(byte[] file) {
    return Optional.ofNullable(undone.peekLast()).filter(it -> Arrays.equals(it.before(), file));
  }

  void noteUndo() {
    undone.addLast(done.removeLast());
  }

  void noteRedo() {
    done.addLast(undone.removeLast());
  }
}
