package io.segmenta.core;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.core.time.Allowance;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells every registered listener, and lets none of them harm the caller. */
final class Listeners implements DisplayListener {
  private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

  private final List<DisplayListener> all = new CopyOnWriteArrayList<>();
  private final Allowance complaints = new Allowance(3, Duration.ofHours(1));

  void add(DisplayListener listener) {
    all.add(listener);
  }

  void remove(DisplayListener listener) {
    all.remove(listener);
  }

  @Override
  public void changed(Display display) {
    tellAll(DisplayListener::changed, display);
  }

  @Override
  public void pictureChanged(Display display) {
    tellAll(DisplayListener::pictureChanged, display);
  }

  private void tellAll(BiConsumer<DisplayListener, Display> event, Display display) {
    for (DisplayListener listener : all) {
      try {
        event.accept(listener, display);
      } catch (RuntimeException | LinkageError e) {
        complain(e);
      }
    }
  }

  private synchronized void complain(Throwable thrown) {
    if (complaints.take(System.nanoTime())) {
      LOG.error("A display listener failed", thrown);
    }
  }
}
