package io.segmenta.core;

import io.segmenta.api.display.Display;
import io.segmenta.api.display.DisplayListener;
import io.segmenta.api.display.KeyPress;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.health.FailureMode;
import io.segmenta.api.health.HealthProblem;
import io.segmenta.api.health.ProblemKind;
import io.segmenta.api.health.ProblemList;
import io.segmenta.core.plugin.PluginCalls;
import io.segmenta.core.plugin.PluginOrigin;
import io.segmenta.core.time.Alarm;
import io.segmenta.core.time.Time;
import io.segmenta.internal.display.PublishListener;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Calls each listener through its own mailbox, and reports one that hangs. */
final class Listeners implements PublishListener {
  private record Subscriber(
      DisplayListener listener, Mailbox<DisplayListener> mailbox, AtomicBoolean stuck) {}

  private record Change(Display display, boolean ofPicture) {}

  private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
  private final Executor threads;
  private final Problems problems;
  private final ProblemList health;
  private final Alarm hangCheck;

  Listeners(Time time, Executor threads, Problems problems, ProblemList health) {
    this.threads = threads;
    this.problems = problems;
    this.health = health;
    hangCheck = new Alarm(time, this::checkForHangs);
  }

  void add(DisplayListener listener) {
    subscribers.add(
        new Subscriber(listener, new Mailbox<>(listener, threads), new AtomicBoolean()));
  }

  // By identity, since equals is the listener's code too.
  @SuppressWarnings("ReferenceEquality")
  synchronized void remove(DisplayListener listener) {
    List<Subscriber> leaving =
        subscribers.stream().filter(it -> it.listener() == listener).toList();
    subscribers.removeIf(it -> it.listener() == listener);
    for (Subscriber subscriber : leaving) {
      subscriber.mailbox().close(subscriber.stuck().get());
      problems.mended(hangs(subscriber));
      health.clear(subscriber.mailbox());
    }
  }

  /** Returns the number of listeners that have events waiting or under way. */
  int busyCount() {
    return (int) subscribers.stream().filter(subscriber -> subscriber.mailbox().isBusy()).count();
  }

  @Override
  public void changed(Display display) {
    Change change = new Change(display, false);
    post(mailbox -> mailbox.merge(change, listener -> listener.changed(display)));
  }

  @Override
  public void pictureChanged(Display display) {
    Change change = new Change(display, true);
    post(mailbox -> mailbox.merge(change, listener -> listener.pictureChanged(display)));
  }

  @Override
  public void keyPressed(Display display, String key, KeyPress press) {
    post(mailbox -> mailbox.add(listener -> listener.keyPressed(display, key, press)));
  }

  @Override
  public void publishRequested(String topic, String payload) {
    Consumer<DisplayListener> request =
        listener -> {
          if (listener instanceof PublishListener publisher) {
            publisher.publishRequested(topic, payload);
          }
        };
    post(mailbox -> mailbox.add(request));
  }

  private void post(Consumer<Mailbox<DisplayListener>> event) {
    for (Subscriber subscriber : subscribers) {
      event.accept(subscriber.mailbox());
      if (!subscriber.stuck().get()) {
        hangCheck.within(PluginCalls.TIMEOUT);
      }
    }
  }

  private synchronized void checkForHangs() {
    for (Subscriber subscriber : subscribers) {
      boolean stuck = subscriber.mailbox().isStuck();
      if (subscriber.stuck().getAndSet(stuck) != stuck) {
        Consumer<Problem> tell = stuck ? problems::report : problems::mended;
        tell.accept(hangs(subscriber));
        health.set(subscriber.mailbox(), stuck ? List.of(healthProblem(subscriber)) : List.of());
      }
      if (subscriber.mailbox().isBusy()) {
        hangCheck.within(PluginCalls.TIMEOUT);
      }
    }
  }

  private static HealthProblem healthProblem(Subscriber subscriber) {
    HealthProblem problem =
        HealthProblem.of(ProblemKind.PLUGIN, FailureMode.HANGS, hangs(subscriber).message());
    Bundle bundle = FrameworkUtil.getBundle(subscriber.listener().getClass());
    return bundle == null ? problem : problem.blaming(PluginOrigin.pluginOf(bundle));
  }

  private static Problem hangs(Subscriber subscriber) {
    return Problem.of(
        "the listener "
            + subscriber.mailbox().name()
            + " hangs, and hears nothing until it returns");
  }
}
