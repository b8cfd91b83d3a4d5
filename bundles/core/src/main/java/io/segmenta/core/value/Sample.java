package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.formula.Absence;
import io.segmenta.core.value.history.ConnectionMark;
import io.segmenta.core.value.history.DatedMessage;
import io.segmenta.core.value.history.Receipt;
import io.segmenta.core.value.payload.PickedValue;
import io.segmenta.core.value.quantity.Unit;
import io.segmenta.core.value.reading.Age;
import io.segmenta.core.value.reading.Reading;
import java.util.Optional;

/** What one message said of a value, before any step has acted. */
record Sample(
    PickedValue picked,
    String topic,
    long fingerprint,
    Age arrival,
    ConnectionMark connection,
    Receipt receipt) {
  static Sample of(PickedValue picked, DatedMessage message) {
    return new Sample(
        picked,
        message.topic(),
        message.fingerprint(),
        message.age(),
        message.connection(),
        message.receipt());
  }

  /** Returns it as one that the broker has turned out to retain. */
  Sample retained() {
    return new Sample(
        picked,
        topic,
        fingerprint,
        arrival,
        connection,
        new Receipt(receipt.order(), Retention.STORED));
  }

  Sample with(PickedValue other) {
    return new Sample(other, topic, fingerprint, arrival, connection, receipt);
  }

  /**
   * Returns its age. A member of a timetable is as old as its stamp, however early the list came.
   */
  Age age(Moment now) {
    return picked.timetable().isEmpty() || picked.stamp().isEmpty()
        ? arrival.stamped(picked.stamp())
        : Age.since(picked.stamp().get(), now);
  }

  boolean goesByTheClock() {
    return picked.stamp().isPresent() || !picked.timetable().isEmpty();
  }

  Reading reading(Moment now) {
    Reading reading =
        Reading.of(picked.value(), Optional.of(age(now)))
            .in(picked.unit().map(Unit::of))
            .listing(picked.members());
    return picked.lack().map(Absence::missing).map(reading::without).orElse(reading);
  }
}
