package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.time.Moment;
import org.jspecify.annotations.Nullable;

/**
 * What the users of a value need to know of the messages behind its reading.
 *
 * @param news the message that is new in the present round, if any
 * @param stamped whether it comes of one source alone, which tells its own time
 * @param partialWindow whether it comes of an {@code over} value that is not whole
 * @param received the {@link Receipt#order()} of the latest message; the highest number for one
 *     that the broker retains, or for none
 */
record Provenance(@Nullable News news, boolean stamped, boolean partialWindow, long received) {
  static final Provenance NONE = new Provenance(null, false, false, Long.MAX_VALUE);

  /**
   * A new message.
   *
   * @param stored whether it is out of the broker's store
   * @param jump whether {@code max-step} has accepted it only as the third in a row
   */
  record News(Age age, boolean stored, boolean jump) {}

  static Provenance of(Sample sample, boolean isNews, Moment now) {
    Receipt receipt = sample.receipt();
    return new Provenance(
        isNews ? new News(sample.age(now), receipt.retention() == Retention.STORED, false) : null,
        sample.picked().stamp().isPresent(),
        false,
        receipt.isRetained() ? Long.MAX_VALUE : receipt.order());
  }

  /** Joins it with that of another input of the same formula. */
  Provenance and(Provenance other) {
    News joined = news == null ? other.news : news;
    if (news != null && other.news != null) {
      joined = new News(news.age(), news.stored(), news.jump() || other.news.jump());
    }
    return new Provenance(
        joined, false, partialWindow || other.partialWindow, Math.max(received, other.received));
  }

  /** Returns it for a value with a topic of its own, whose formula also uses named values. */
  Provenance using(Provenance inputs) {
    Provenance both = and(inputs);
    return new Provenance(both.news, stamped && inputs.news == null, both.partialWindow, received);
  }

  Provenance asJump() {
    return news == null ? this : with(new News(news.age(), news.stored(), true));
  }

  /** Returns it for the result of {@code keep}, which is as of now however old the reading was. */
  Provenance kept(long now, boolean isPartialWindow) {
    News present = news == null ? null : new News(Age.startingAt(now), false, false);
    return new Provenance(present, false, isPartialWindow, received);
  }

  Provenance withoutNews() {
    return news == null ? this : with(null);
  }

  private Provenance with(@Nullable News other) {
    return new Provenance(other, stamped, partialWindow, received);
  }
}
