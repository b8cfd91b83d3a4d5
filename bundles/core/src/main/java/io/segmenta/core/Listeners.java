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

/** Tells every registered listener through its own mailbox, and reports one that is stuck. */
final class Listeners implements PublishListener {
  private record Member(
      DisplayListener listener, Mailbox<DisplayListener> mailbox, AtomicBoolean stuck) {}

  private record Change(Display display, boolean ofPicture) {}

  private final List<Member> members = new CopyOnWriteArrayList<>();
  private final Executor threads;
  private final Problems problems;
  private final ProblemList health;
  private final Alarm watch;

  Listeners(Time time, Executor threads, Problems problems, ProblemList health) {
    this.threads = threads;
    this.problems = problems;
    this.health = health;
    watch = new Alarm(time, this::lookForStuck);
  }

  void add(DisplayListener listener) {
    members.add(new Member(listener, new Mailbox<>(listener, threads), new AtomicBoolean()));
  }

  // By identity, since equals is the listener's code too.
  @SuppressWarnings("ReferenceEquality")
  synchronized void remove(DisplayListener listener) {
    List<Member> leaving = members.stream().filter(it -> it.listener() == listener).toList();
    members.removeIf(it -> it.listener() == listener);
    for (Member member : leaving) {
      member.mailbox().close(member.stuck().get());
      problems.mended(hangs(member));
      health.clear(member.mailbox());
    }
  }

  /** Returns the number of listeners that have news to take. */
  int busyCount() {
    return (int) members.stream().filter(member -> member.mailbox().isBusy()).count();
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

  private void post(Consumer<Mailbox<DisplayListener>> news) {
    for (Member member : members) {
      news.accept(member.mailbox());
      if (!member.stuck().get()) {
        watch.within(PluginCalls.PATIENCE);
      }
    }
  }

  private synchronized void lookForStuck() {
    for (Member member : members) {
      boolean stuck = member.mailbox().isStuck();
      if (member.stuck().getAndSet(stuck) != stuck) {
        Consumer<Problem> tell = stuck ? problems::report : problems::mended;
        tell.accept(hangs(member));
        health.set(member.mailbox(), stuck ? List.of(blame(member)) : List.of());
      }
      if (member.mailbox().isBusy()) {
        watch.within(PluginCalls.PATIENCE);
      }
    }
  }

  private static HealthProblem blame(Member member) {
    HealthProblem problem =
        HealthProblem.of(ProblemKind.PLUGIN, FailureMode.HANGS, hangs(member).message());
    Bundle bundle = FrameworkUtil.getBundle(member.listener().getClass());
    return bundle == null ? problem : problem.blaming(PluginOrigin.pluginOf(bundle));
  }

  private static Problem hangs(Member member) {
    return Problem.of(
        "the listener " + member.mailbox().name() + " hangs, and hears nothing until it returns");
  }
}
