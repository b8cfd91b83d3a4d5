package io.segmenta.launcher;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The modules that Segmenta needs beyond java.base. A runtime made by jlink may lack any. */
enum JavaModule {
  XML("java.xml", "every gateway"),
  LOGGING("java.logging", "real buses and the demo"),
  /** Jetty imports it, along with the modules that it requires. */
  MANAGEMENT_RMI("java.management.rmi", "the web page"),
  HTTP_CLIENT("java.net.http", "WebSockets"),
  ELLIPTIC_CURVES("jdk.crypto.ec", "signed releases and most TLS");

  private static final int FIRST_JAVA_WITH_CURVES_IN_BASE = 22;

  private final String moduleName;
  private final String use;

  JavaModule(String moduleName, String use) {
    this.moduleName = moduleName;
    this.use = use;
  }

  /** Only warns, since a gateway that has none of those uses runs well without them. */
  static void warnOfMissing() {
    List<JavaModule> missing = missing();
    if (!missing.isEmpty()) {
      LoggerFactory.getLogger(JavaModule.class)
          .warn("Not everything will work, since {}", explain(missing));
    }
  }

  /** Ends the command if this module is missing, and then names all that are. */
  void require() {
    if (isMissing()) {
      throw new LaunchException(explain(missing()));
    }
  }

  boolean isMissing() {
    if (this == ELLIPTIC_CURVES && Runtime.version().feature() >= FIRST_JAVA_WITH_CURVES_IN_BASE) {
      return false;
    }
    return ModuleLayer.boot().findModule(moduleName).isEmpty();
  }

  /** Says that this module is missing, and how to add it. */
  String explain() {
    return explain(List.of(this));
  }

  private static String explain(List<JavaModule> missing) {
    return "the Java in %s lacks %s; use a full Java, or add %s to jlink's --add-modules"
        .formatted(
            System.getProperty("java.home"),
            missing.stream()
                .map(it -> it.moduleName + " (for " + it.use + ")")
                .collect(joining(", ")),
            missing.stream().map(it -> it.moduleName).collect(joining(",")));
  }

  private static List<JavaModule> missing() {
    List<JavaModule> missing = new ArrayList<>();
    for (JavaModule module : values()) {
      if (module.isMissing()) {
        missing.add(module);
      }
    }
    return missing;
  }
}
