package io.segmenta.mqtt.commands;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.follow.Retention;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.display.DrawsOnce;
import io.segmenta.internal.history.CommandHistory;
import io.segmenta.internal.history.CommandHistory.Command;
import io.segmenta.mqtt.common.CoreServices;
import io.segmenta.mqtt.common.Fingerprint;
import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.mqtt.common.Loop;
import io.segmenta.mqtt.connection.ReceivedMessage;
import io.segmenta.support.text.Words;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/** Gives each display its commands, once and in order, and reports what is wrong with them. */
public final class CommandTopics {
  /** Longer than a display is away for a swap or an edit. */
  private static final Duration WAIT_TIMEOUT = Duration.ofSeconds(5);

  /** Beyond this, looking for a similar name would cost more than the hint is worth. */
  private static final int MAX_TO_COMPARE = 50;

  /** Bounds the memory. Past it, a bad retained command may be reported once more. */
  private static final int MAX_REPORTED = 1_000;

  private final GatewayTopics topics;
  private final Map<String, Display> displays;
  private final CoreServices core;
  private final Loop loop;
  private final CommandHistory history;
  private final WaitingCommands waiting;

  /** Each display's description when it refused a retained command. */
  private final Map<String, Description> refusedAs = new HashMap<>();

  /** The faults of stored messages, which each fetch would otherwise report again. */
  private final Set<Problem> reported = new HashSet<>();

  /** The displays that have missed a command because they were not running. */
  private final Set<String> missedCommands = new HashSet<>();

  /** Numbers each display's waits, so that the timeout of an earlier one does nothing. */
  private final Map<String, Integer> waits = new HashMap<>();

  /**
   * @param displays the running displays, which the caller adds to
   */
  public CommandTopics(
      GatewayTopics topics,
      Map<String, Display> displays,
      CoreServices core,
      Loop loop,
      LongSupplier clock) {
    this.topics = topics;
    this.displays = displays;
    this.core = core;
    this.loop = loop;
    history = new WithReleasedNotes(core.history(), core.memory());
    waiting = new WaitingCommands(clock);
    waiting.resume(core.memory());
  }

  /** On the loop, once the displays have had their time to start. */
  public synchronized void start() {
    waiting.displays().forEach(this::endWait);
  }

  /** Leaves the commands that still wait to the next bridge. */
  public synchronized void stop() {
    waiting.leave(core.memory());
    if (!missedCommands.isEmpty()) {
      mayHaveMissed();
    }
  }

  public synchronized void connected() {
    reported.clear();
  }

  /** Notes that any retained command may now be newer than the last one received. */
  public synchronized void mayHaveMissed() {
    history.missed(display -> true);
  }

  public boolean isCommand(ReceivedMessage message) {
    return topics.address(message.topic()).filter(GatewayTopics.Address::isCommand).isPresent();
  }

  /**
   * Takes any message, and acts on those that are meant for a display.
   *
   * @param followed whether a value follows the topic, which then is no mistake
   */
  public void take(ReceivedMessage message, boolean followed) {
    GatewayTopics.Address address = topics.address(message.topic()).orElse(null);
    if (address == null || address.isOutput() || (followed && !address.isCommand())) {
      return;
    }
    String id = address.display();
    if (!address.isCommand()) {
      if (displays.containsKey(id)) {
        String mistake = "unknown topic " + Words.quote(address.rest()) + ": commands end in /set";
        report(Problem.of(id, mistake), message);
      }
    } else if (message.packet().isOversized()) {
      Optional<String> display = Optional.of(id).filter(displays::containsKey);
      report(new Problem(display, message.tooLarge(), Optional.empty()), message);
    } else if (displays.containsKey(id) || isConfigured(id, message, followed)) {
      accept(id, message);
    }
  }

  /** Runs a task that takes several messages of one topic, and has their display draw once. */
  public void drawAfter(String topic, Runnable task) {
    Optional<Display> display =
        topics
            .address(topic)
            .filter(GatewayTopics.Address::isCommand)
            .map(address -> displays.get(address.display()));
    if (display.orElse(null) instanceof DrawsOnce once) {
      once.drawAfter(task);
    } else {
      task.run();
    }
  }

  /** On the loop: applies the commands that waited for this display. */
  public synchronized void arrived(String id) {
    Display display = displays.get(id);
    if (display != null) {
      waiting.take(id).forEach(message -> apply(display, message));
      if (missedCommands.remove(id)) {
        history.missed(id::equals);
      }
    }
  }

  /** Takes a display out of the map, between commands, and tells whether it was there. */
  public synchronized boolean remove(Display display) {
    return displays.remove(display.id(), display);
  }

  /** Tells, once, whether a display has changed since it refused a retained command. */
  public synchronized boolean shouldRetryRefused(String display, Description now) {
    Description then = refusedAs.get(display);
    return then != null && !then.equals(now) && refusedAs.remove(display, then);
  }

  /** Notes that a display has left the configuration, and so misses its commands. */
  public synchronized void leftConfiguration(String display) {
    history.missed(display::equals);
    refusedAs.remove(display);
    waits.remove(display);
    missedCommands.remove(display);
  }

  private boolean isConfigured(String id, ReceivedMessage message, boolean followed) {
    Set<String> configured = core.gateway().configuredDisplays();
    if (!configured.contains(id) && !followed) {
      String unknown =
          configured.size() > MAX_TO_COMPARE
              ? "unknown display " + Words.quote(id)
              : Words.unknown("display", id, new TreeSet<>(configured));
      report(Problem.of(unknown), message);
    }
    return configured.contains(id);
  }

  private synchronized void accept(String id, ReceivedMessage received) {
    arrived(id);
    ReceivedMessage message =
        received.packet().retain() ? received.as(history.arrived(command(id, received))) : received;
    Display display = displays.get(id);
    if (display != null && !waiting.has(id)) {
      apply(display, message);
    } else if (!message.isStored()) {
      // A stored one need not wait: it is fetched again when the display comes.
      hold(id, message);
    }
  }

  private void hold(String id, ReceivedMessage message) {
    if (!waiting.has(id)) {
      Integer wait = waits.merge(id, 1, Integer::sum);
      loop.after(WAIT_TIMEOUT, () -> timeOut(id, wait));
    }
    if (!waiting.add(id, message)) {
      notRunning(id, message);
    }
  }

  private synchronized void timeOut(String id, Integer wait) {
    if (wait.equals(waits.getOrDefault(id, wait))) {
      endWait(id);
    }
  }

  private void endWait(String id) {
    arrived(id);
    waiting.take(id).forEach(message -> notRunning(id, message));
  }

  private void notRunning(String id, ReceivedMessage message) {
    missedCommands.add(id);
    report(Problem.of(id, "the display is not running"), message);
  }

  private void apply(Display display, ReceivedMessage message) {
    GatewayTopics.Address address = topics.address(message.topic()).orElse(null);
    if (address == null) {
      // It has waited through an edit of the base topic.
      return;
    }
    CommandMessage content = new CommandMessage(address.rest(), message);
    Command command = command(display.id(), message);
    if (history.isReplay(command)) {
      return;
    }
    // Read before applying, since the display may change just after it has refused.
    Description before = message.isStored() ? display.description() : null;
    try {
      content.applyTo(display, core.gateway().commandGrammar());
      if (content.isSetting()) {
        history.applied(command);
      }
    } catch (RefusedException e) {
      if (content.isSetting() && message.retention() != Retention.PLAIN) {
        history.refused(command);
        refusedAs.put(display.id(), before == null ? display.description() : before);
      }
      report(Problem.of(display.id(), Words.cause(e)), message);
    }
  }

  private static Command command(String display, ReceivedMessage message) {
    return new Command(
        display, message.topic(), Fingerprint.of(message.payload()), message.retention());
  }

  private synchronized void report(Problem fault, ReceivedMessage message) {
    Problem problem = fault.onTopic(message.topic());
    if (reported.size() == MAX_REPORTED) {
      reported.clear();
    }
    if (reported.add(problem) || !message.isStored()) {
      core.problems().report(problem);
    }
  }
}
