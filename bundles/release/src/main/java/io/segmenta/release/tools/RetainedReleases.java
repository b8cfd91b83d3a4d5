package io.segmenta.release.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.release.format.GroupTopics;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.Offer;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.Sha256;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the broker retains for a group: its current release, and the pieces of that one and of the
 * one that is being pushed. An index lists pieces before they are sent and until they are cleared,
 * so the next push can clear what an interrupted one has left.
 */
final class RetainedReleases {
  private final GroupTopics topics;
  private final ReleaseFile release;
  private final WindowedPublisher publisher;
  private volatile byte[] retainedIndex = {};
  private volatile byte[] retainedOffer = {};
  private Set<String> listed = Set.of();
  private Set<String> ofCurrent = Set.of();
  private boolean uploaded;

  RetainedReleases(
      GroupTopics topics, ReleaseFile release, WindowedPublisher publisher, Fleet fleet) {
    this.topics = topics;
    this.release = release;
    this.publisher = publisher;
    fleet.subscribe(topics.index(), (topic, payload, stored) -> retainedIndex = payload);
    fleet.subscribe(topics.current(), (topic, payload, stored) -> retainedOffer = payload);
  }

  /** Returns the release that has last passed in the group. */
  Optional<Manifest> current() {
    try {
      return Optional.of(Offer.parse(retainedOffer).signed().verifyIntegrity());
    } catch (RefusedException noRelease) {
      return Optional.empty();
    }
  }

  /** Puts the release's pieces on the broker, once. */
  void upload() throws IOException {
    if (uploaded) {
      return;
    }
    uploaded = true;
    ofCurrent = current().map(Manifest::pieces).orElse(Set.of());
    Set<String> indexed =
        new String(retainedIndex, UTF_8).lines().filter(Sha256::isHash).collect(Collectors.toSet());
    listed = union(indexed, ofCurrent);
    keepOnly(union(ofCurrent, release.pieces().keySet()));
    for (String hash : release.pieces().keySet()) {
      publisher.publish(topics.piece(hash), release.piece(hash), true);
    }
    publisher.flush();
  }

  /** Makes the release the one that all gateways take, and clears the pieces of the one before. */
  void promote() throws IOException {
    upload();
    publisher.publish(topics.current(), new Offer(release.signed(), "").toBytes(), true);
    publisher.flush();
    keepOnly(release.pieces().keySet());
  }

  /** Clears the pieces of a release that has not passed. */
  void withdraw() throws IOException {
    if (uploaded) {
      keepOnly(ofCurrent);
    }
  }

  private void keepOnly(Set<String> wanted) throws IOException {
    for (String hash : listed) {
      if (!wanted.contains(hash)) {
        publisher.publish(topics.piece(hash), new byte[0], true);
      }
    }
    publisher.flush();
    publisher.publish(topics.index(), String.join("\n", wanted).getBytes(UTF_8), true);
    publisher.flush();
    listed = wanted;
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    Set<String> all = new LinkedHashSet<>(some);
    all.addAll(others);
    return all;
  }
}
