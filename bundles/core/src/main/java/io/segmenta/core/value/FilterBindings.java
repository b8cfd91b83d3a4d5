package io.segmenta.core.value;

import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.DatedMessage;
import io.segmenta.core.value.payload.Payload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which values follow which filter, and what a new one can start from. */
final class FilterBindings {
  /** Outlasts a swap of the core, or a save that leaves a display out for a moment. */
  private static final Duration CACHED_AFTER_REMOVAL = Duration.ofMinutes(1);

  private static final class Filter {
    final Map<String, Set<LiveValue>> byIdentity = new LinkedHashMap<>();
    long revision;
  }

  private record Cached(Sample sample, long until) {}

  private final Map<String, Filter> filters = new LinkedHashMap<>();
  private final Map<String, Integer> deviceUsers = new HashMap<>();
  private final Map<String, Cached> removedSamples = new LinkedHashMap<>();
  private final LastMessages lastMessages = new LastMessages();
  private long revision;

  FilterBindings(Map<String, Sample> handedOver, long now) {
    handedOver.forEach((identity, sample) -> cacheSample(identity, sample, now));
  }

  /** Returns a number that changes whenever {@link #revisions()} does. */
  long revision() {
    return revision;
  }

  Map<String, Long> revisions() {
    Map<String, Long> revisions = new LinkedHashMap<>();
    filters.forEach((name, filter) -> revisions.put(name, filter.revision));
    return revisions;
  }

  /**
   * Adds a value, and offers it all that is known of its source.
   *
   * @param predecessor what had its place before an edit
   * @param parsed the payloads that this edit has looked into so far
   */
  void add(
      LiveValue value,
      Binding binding,
      @Nullable Binding predecessor,
      Map<DatedMessage, Payload> parsed,
      Moment now) {
    Filter filter = filters.computeIfAbsent(binding.selection.filter(), unused -> new Filter());
    Set<LiveValue> alike =
        filter.byIdentity.computeIfAbsent(binding.identity, unused -> new LinkedHashSet<>());
    if (alike.isEmpty()) {
      filter.revision = ++revision;
    }
    Stream.of(binding.selection.filter(), binding.device)
        .flatMap(key -> lastMessages.get(key).stream())
        .distinct()
        .sorted(Comparator.comparingLong((DatedMessage it) -> it.age().since()).reversed())
        .forEach(
            it ->
                binding.offer(
                    it.as(DatedMessage.Novelty.REPLAY),
                    parsed.computeIfAbsent(it, message -> message.parsed(now))));
    dropExpired(now.nanos());
    Optional<Sample> own =
        Optional.ofNullable(predecessor)
            .filter(it -> it.identity.equals(binding.identity))
            .flatMap(Binding::sample);
    own.or(() -> newest(alike))
        .or(() -> Optional.ofNullable(removedSamples.get(binding.identity)).map(Cached::sample))
        .ifPresent(binding::inherit);
    alike.add(value);
    deviceUsers.merge(binding.device, 1, Integer::sum);
  }

  void remove(LiveValue value, Binding binding, long now) {
    String name = binding.selection.filter();
    Filter filter = Objects.requireNonNull(filters.get(name));
    if (filter.byIdentity.computeIfPresent(
            binding.identity, (same, all) -> all.remove(value) && all.isEmpty() ? null : all)
        == null) {
      binding.sample().ifPresent(sample -> cacheSample(binding.identity, sample, now));
    }
    if (deviceUsers.computeIfPresent(binding.device, (same, count) -> count == 1 ? null : count - 1)
            == null
        && !binding.device.equals(name)) {
      lastMessages.remove(binding.device);
    }
    if (filter.byIdentity.isEmpty()) {
      filters.remove(name);
      lastMessages.remove(name);
      revision++;
    }
  }

  /** Has the bridge ask the broker for a filter's retained messages again. */
  void fetchAgain(String name) {
    Objects.requireNonNull(filters.get(name)).revision = ++revision;
  }

  /** Returns the values that follow any of these filters. */
  List<LiveValue> followers(Set<String> names) {
    List<LiveValue> followers = new ArrayList<>();
    for (String name : names) {
      Filter filter = filters.get(name);
      if (filter != null) {
        filter.byIdentity.values().forEach(followers::addAll);
      }
    }
    return followers;
  }

  /**
   * Keeps a message that a value has been offered, as its filter's last and perhaps its device's.
   */
  void remember(Binding binding, DatedMessage message, boolean ofItsDevice) {
    lastMessages.put(binding.selection.filter(), message);
    if (ofItsDevice) {
      lastMessages.put(binding.device, message);
    }
  }

  /** Returns the newest sample of each selection. */
  Map<String, Sample> samples(long now) {
    dropExpired(now);
    Map<String, Sample> samples = new TreeMap<>();
    removedSamples.forEach((identity, left) -> samples.put(identity, left.sample()));
    filters
        .values()
        .forEach(
            filter ->
                filter.byIdentity.forEach(
                    (identity, alike) -> newest(alike).ifPresent(it -> samples.put(identity, it))));
    return samples;
  }

  private static Optional<Sample> newest(Set<LiveValue> alike) {
    return alike.stream()
        .flatMap(value -> Stream.ofNullable(value.binding))
        .flatMap(binding -> binding.sample().stream())
        .max(Comparator.comparingLong(sample -> sample.arrival().since()));
  }

  private void cacheSample(String identity, Sample sample, long now) {
    removedSamples.remove(identity);
    removedSamples.put(identity, new Cached(sample, now + CACHED_AFTER_REMOVAL.toNanos()));
  }

  private void dropExpired(long now) {
    Iterator<Cached> oldest = removedSamples.values().iterator();
    while (oldest.hasNext() && oldest.next().until() <= now) {
      oldest.remove();
    }
  }
}
