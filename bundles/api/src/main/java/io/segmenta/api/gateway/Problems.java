package io.segmenta.api.gateway;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that logs problems and hands them to every {@link ProblemListener}. */
@ProviderType
public interface Problems {
  /** Reports one. After a burst of 20, five a second pass for each display and for the gateway. */
  void report(Problem problem);

  /** Returns the latest that passed, oldest first. */
  List<Problem> recent();
}
