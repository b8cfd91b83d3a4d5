package io.segmenta.core.value;

import io.segmenta.api.follow.Retention;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.Receipt;
import io.segmenta.core.value.reading.Age;
import org.jspecify.annotations.Nullable;

/**
 * What the users of a value need to know of the messages behind its reading.
 *
 * @param news the message that is new in the present round, if any
 * @param stored whether its latest message came out of the broker's store
 * @param stamped whether it comes of one source alone, which tells its own time
 * @param partialWindow whether it comes of an {@code over} value that is not whole
 * @param received the {@link Receipt#order()} of the latest message; the highest number for one
 *     that the broker retains, or for none
 */
record Provenance(
    @Nullable News news, boolean stored, boolean stamped, boolean partialWindow, long received) {
  static final Provenance NONE = new Provenance(null, false, false, false, Long.MAX_VALUE);

  /**
   * A new message.
   *
   * @param jump whether {@code max-step} has accepted it only as the third in a row
   */
  record News(Age age, boolean jump) {}

  static Provenance of(Sample sample, boolean isNews, Moment now) {
    Receipt receipt = sample.receipt();
    return new Provenance(
        isNews ? new News(sample.age(now), false) : null,
        receipt.retention() == Retention.STORED,
        sample.picked().stamp().isPresent(),
        false,
        receipt.isRetained() ? Long.MAX_VALUE : receipt.order());
  }

  /** Joins it with that of another input of the same formula. */
  Provenance and(Provenance other) {
    News joined = news == null ? other.news : news;
    if (news != null && other.news != null) {
      joined = new News(news.age(), news.jump() || other.news.jump());
    }
    boolean latestStored = news != null ? stored : other.stored && (other.news != null || stored);
    return new Provenance(
        joined,
        latestStored,
        false,
        partialWindow || other.partialWindow,
        Math.max(received, other.received));
  }

  /** Returns it for a value with a topic of its own, whose formula also uses named values. */
  Provenance using(Provenance inputs) {
    Provenance both = and(inputs);
    return new Provenance(
        both.news,
        inputs.news == null ? stored : both.stored,
        stamped && inputs.news == null,
        both.partialWindow,
        received);
  }

  Provenance asJump() {
    return news == null ? this : with(new News(news.age(), true));
  }

  /** Returns it for the result of {@code keep}, which is as of now however old the reading was. */
  Provenance kept(long now, boolean isPartialWindow) {
    News present = news == null ? null : new News(Age.startingAt(now), false);
    return new Provenance(present, false, false, isPartialWindow, received);
  }

  Provenance withoutNews() {
    return news == null ? this : with(null);
  }

  private Provenance with(@Nullable News other) {
    return new Provenance(other, stored, stamped, partialWindow, received);
  }
}
