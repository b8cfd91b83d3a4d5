package io.segmenta.core.bus;

import io.segmenta.api.transport.Connection;
import io.segmenta.core.plugin.Route;
import io.segmenta.core.time.Time;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Polls buttons to ground. It is apart from their display's chip, which may be offline or hang. */
public final class ButtonPort extends BusClient {
  private final List<Integer> lines;
  private final Polling polling;
  private volatile long down;
  private volatile @Nullable String failure = "it has not been read yet";

  ButtonPort(
      Route route, BusQueue queue, LazyConnection connection, List<Integer> lines, Time time) {
    super(route, queue, connection);
    this.lines = lines;
    polling = new Polling(time, () -> queue.enqueue(this));
  }

  public List<Integer> lines() {
    return lines;
  }

  /** Tells whether one of its lines was high at the last reading, unless that failed. */
  public boolean isHigh(int line) throws IOException {
    String cause = failure;
    if (cause != null) {
      throw new IOException(cause);
    }
    return (down >> lines.indexOf(line) & 1) == 0;
  }

  /** Hands the readings to a scan, in which bit n stands for the n-th line. */
  public void scanKeys(KeyScan scan) {
    polling.use(scan);
  }

  @Override
  void work(BusTurn turn) {
    KeyScan scan = polling.due();
    if (scan == null) {
      return;
    }
    try {
      Connection open = connection.open(turn);
      down = turn.call(() -> read(open));
      failure = null;
      polling.againIn(scan.read(down));
    } catch (IOException e) {
      failure = Words.cause(e);
      connection.close(turn);
      polling.againIn(scan.failed(Words.cause(e)));
    }
  }

  @Override
  void stopTimers() {
    polling.use(null);
  }

  private long read(Connection open) throws IOException {
    long low = 0;
    for (int i = 0; i < lines.size(); i++) {
      low |= open.readLine(lines.get(i)) ? 0 : 1L << i;
    }
    return low;
  }
}
