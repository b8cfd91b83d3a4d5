package io.segmenta.api.gateway;

import org.osgi.annotation.versioning.ConsumerType;

/** Register one as a service to hear of problems. It must return at once. */
@ConsumerType
public interface ProblemListener {
  /** Takes a problem. The first listener also gets those that were reported while none listened. */
  void reported(Problem problem);
}
