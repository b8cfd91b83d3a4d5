package io.segmenta.launcher;

/** Which features a command needs. */
enum Profile {
  GATEWAY,
  DEMO,
  TOOL;

  boolean needs(String feature) {
    return switch (feature) {
      case "felix-tools" -> this == TOOL;
      case "felix-broker", "felix-demo" -> this == DEMO;
      case "segmenta-mqtt", "segmenta-web", "felix-admin", "felix-gogo" -> this != TOOL;
      default -> true;
    };
  }
}
