package io.segmenta.launcher;

/** Which features a command needs. */
enum Profile {
  GATEWAY,
  DEMO,
  TOOL,
  /** A tool that talks to a broker. */
  BROKER_TOOL,
  /** A tool that needs the deployed plug-ins, and logs in to a broker. */
  DOCTOR;

  boolean isTool() {
    return this != GATEWAY && this != DEMO;
  }

  boolean needs(String feature) {
    return switch (feature) {
      case "felix-tools" -> isTool();
      case "felix-broker", "felix-demo" -> this == DEMO;
      case "segmenta-mqtt" -> this != TOOL;
      case "felix-release" -> this != TOOL && this != DOCTOR;
      case "felix-deploy" -> this != BROKER_TOOL;
      case "segmenta-web", "felix-admin", "felix-gogo" -> !isTool();
      default -> true;
    };
  }
}
