package io.segmenta.core;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/**
 * Carries text from one run of the core bundle to the next. It lies in a service of the system
 * bundle, in JDK types, so that it outlives this bundle's classes and pins none of them.
 */
final class Handover {
  private static final String MARK = "segmenta.handover";

  private Handover() {}

  static void leave(BundleContext own, String text) {
    BundleContext system = own.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
    Optional<AtomicReference<String>> box = box(own);
    if (box.isPresent()) {
      box.get().set(text);
    } else if (system != null) {
      system.registerService(
          AtomicReference.class.getName(),
          new AtomicReference<>(text),
          FrameworkUtil.asDictionary(Map.of(MARK, true)));
    }
  }

  static Optional<String> take(BundleContext own) {
    return box(own).map(box -> box.getAndSet("")).filter(text -> !text.isEmpty());
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static Optional<AtomicReference<String>> box(BundleContext own) {
    try {
      return own.getServiceReferences(AtomicReference.class, "(" + MARK + "=true)").stream()
          .findFirst()
          .map(reference -> (AtomicReference<String>) own.getService(reference));
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
