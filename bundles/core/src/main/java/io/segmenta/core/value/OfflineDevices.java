package io.segmenta.core.value;

import io.segmenta.api.follow.Request;
import io.segmenta.core.value.definition.Availability;
import java.util.HashMap;
import java.util.Map;

/**
 * When each device last said that it was offline, and which requests to repeat now that it is back.
 */
final class OfflineDevices {
  /** Sets their samples apart from those of values, among which they are handed over. */
  private static final String MARK = "offline#";

  private final Map<String, Sample> lastOffline = new HashMap<>();
  private final Map<Request, Long> requests = new HashMap<>();
  private long revision;

  OfflineDevices(Map<String, Sample> handedOver) {
    lastOffline.putAll(handedOver);
    lastOffline.keySet().removeIf(key -> !key.startsWith(MARK));
  }

  /**
   * Takes the status of a value's device, just before that value is worked out.
   *
   * @return whether the device has come back
   */
  boolean noteStatus(LiveValue value, LiveValue status) {
    Availability availability = value.definition.available().orElseThrow();
    String key = MARK + availability.selection().identity() + availability.yes();
    Sample said = status.binding == null ? null : status.binding.sample().orElse(null);
    boolean offline = status.lastGood().flatMap(availability::absence).isPresent();
    if (said != null && offline) {
      lastOffline.put(key, said);
    }
    Sample last = lastOffline.get(key);
    boolean wasOffline = value.noteDeviceStatus(offline, last == null ? null : last.receipt());
    if (wasOffline && !offline) {
      value.definition.request().ifPresent(request -> requests.put(request, ++revision));
    }
    return wasOffline && !offline;
  }

  /** Returns a number that changes whenever that of any request does. */
  long revision() {
    return revision;
  }

  long revisionOf(Request request) {
    return requests.getOrDefault(request, 0L);
  }

  Map<String, Sample> samples() {
    return lastOffline;
  }
}
