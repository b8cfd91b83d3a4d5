package io.segmenta.core.value;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.health.ProblemList;
import io.segmenta.core.value.keep.Keeper;
import io.segmenta.core.value.payload.StepLog;

/** What the values need from the rest of the gateway. */
public interface ValuesHost {
  void report(Problem problem);

  /** Returns where to raise the problems that last. */
  default ProblemList health() {
    return new ProblemList();
  }

  /** Has the history written to the disk: at once, or with whatever else changes soon. */
  void save(boolean atOnce);

  /** Has {@link Values#kept()} written to the disk. */
  default void saveKept(Keeper.SaveUrgency urgency) {}

  /** Called when the filters or the requests have changed. */
  default void interestsChanged() {}

  /** Returns the log for one value's steps. */
  default StepLog steps(String target) {
    return StepLog.NONE;
  }
}
