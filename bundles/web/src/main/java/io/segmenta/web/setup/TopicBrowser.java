package io.segmenta.web.setup;

import io.segmenta.api.input.RefusedException;
import io.segmenta.api.mqtt.Client;
import io.segmenta.api.mqtt.Subscriber;
import io.segmenta.api.mqtt.Subscription;
import io.segmenta.support.json.Json;
import io.segmenta.support.protocol.TopicFilters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One page's view of the broker's topics, over a connection of its own so that no display is held
 * up.
 */
final class TopicBrowser implements Subscriber, AutoCloseable {
  private final Client client;
  private final String ownTopics;
  private final TopicStore store;
  private final List<Subscription> ofTopic = new ArrayList<>();
  private @Nullable Subscription ofSearch;
  private String search = "";
  private String topic = "";
  private volatile Optional<String> refusal = Optional.empty();

  TopicBrowser(Client client, String baseTopic, LongSupplier nanoTime) {
    this.client = client;
    ownTopics = baseTopic + "/";
    store = new TopicStore(nanoTime);
  }

  /**
   * Returns what has been heard, as objects for {@link Json#write}.
   *
   * @param newSearch words that a topic must hold, or a filter with wildcards
   * @param newTopic the topic to tell more of; empty for none
   */
  synchronized Map<String, Object> look(String newSearch, String newTopic) {
    if (ofSearch == null || !newSearch.equals(search)) {
      search(newSearch);
    }
    if (!newTopic.equals(topic)) {
      open(newTopic);
    }
    Map<String, Object> json = store.list();
    json.put("problem", refusal);
    json.put("opened", store.get(topic).map(heard -> Suggestions.of(topic, heard, store)));
    return json;
  }

  boolean hasEnded() {
    return client.ended().isDone();
  }

  @Override
  public void received(String name, byte[] payload, boolean stored) {
    store.put(name, payload, stored);
  }

  @Override
  public void refused(String cause) {
    refusal = Optional.of(cause + "; type a narrower filter, such as zigbee2mqtt/#");
  }

  @Override
  public void close() {
    client.close();
  }

  private void search(String text) {
    boolean isFilter = text.contains("#") || text.contains("+");
    String filter = isFilter ? TopicFilters.checkFilter(text) : "#";
    Predicate<String> words = text.isEmpty() ? this::mayHoldAValue : TopicStore.holding(text);
    store.search(isFilter ? name -> TopicFilters.matches(filter, name) : words);
    search = text;
    refusal = Optional.empty();
    if (ofSearch != null) {
      ofSearch.close();
    }
    // Subscribing again resends the retained messages, including those that did not fit before.
    ofSearch = client.subscribe(filter, this);
  }

  private void open(String name) {
    if (name.contains("#") || name.contains("+")) {
      throw new RefusedException("only one topic can be opened, not a filter");
    }
    ofTopic.forEach(Subscription::close);
    ofTopic.clear();
    topic = name;
    Set<String> wanted = new HashSet<>(Suggestions.availabilityTopics(name));
    if (!name.isEmpty()) {
      wanted.add(name);
    }
    store.pin(Set.copyOf(wanted));
    // The search may not cover them, and some brokers send nothing retained for a wildcard.
    wanted.removeIf(each -> store.get(each).isPresent());
    wanted.forEach(each -> ofTopic.add(client.subscribe(each, store::put)));
  }

  private boolean mayHoldAValue(String name) {
    return !name.startsWith(ownTopics)
        && !name.startsWith("segmenta-releases/")
        && !(name.startsWith("homeassistant/") && name.endsWith("/config"));
  }
}
