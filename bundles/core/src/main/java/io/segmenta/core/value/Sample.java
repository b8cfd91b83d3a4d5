package io.segmenta.core.value;

import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.core.value.quantity.Unit;
import java.util.Optional;

/** What one message said of a value, before any step has acted. */
record Sample(
    PickedValue picked, String topic, long fingerprint, Age arrival, ConnectionMark connection) {
  static Sample of(PickedValue picked, DatedMessage message) {
    return new Sample(
        picked, message.topic(), message.fingerprint(), message.age(), message.connection());
  }

  Reading reading() {
    return Reading.of(picked.value(), Optional.of(arrival.stamped(picked.stamp())))
        .in(picked.unit().map(Unit::of));
  }
}
