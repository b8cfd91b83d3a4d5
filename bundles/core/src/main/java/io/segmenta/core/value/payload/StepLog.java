package io.segmenta.core.value.payload;

/** Records what each key makes of a message, for a preview. */
public interface StepLog {
  StepLog NONE = (key, result) -> {};

  void step(String key, Object result);

  /** Records something that works, but is unlikely to be what the user means. */
  default void warn(String warning) {
    step("warning", warning);
  }
}
