package io.segmenta.internal.values;

import io.segmenta.api.display.Display;
import java.util.LinkedHashMap;
import java.util.Map;

/** Why parts have no value, for programs. The core's {@link Display} implements this too. */
public interface ReasonKinds {
  /** Returns a display's kinds. A core that tells none has only {@code missing} values. */
  static Map<String, String> of(Display display) {
    if (display instanceof ReasonKinds kinds) {
      return kinds.reasonKinds();
    }
    Map<String, String> reasons = new LinkedHashMap<>(display.reasons());
    reasons.replaceAll((part, sentence) -> "missing");
    return reasons;
  }

  /** Returns {@link Display#reasons()} with one of a few fixed words in place of each sentence. */
  Map<String, String> reasonKinds();
}
