package io.segmenta.launcher;

/** When a feature's bundles start, as an OSGi start level. They are installed in this order. */
enum Stage {
  /** What every other bundle stands on. */
  FOUNDATION(1),
  /**
   * The release bundle and the deployer, which roll bad jars back. They are installed early,
   * because no jar may replace a bundle up to the deployer. They start once the glass is lit, or
   * before all displays if the home has bundles of its own.
   */
  INSTALLERS(3),
  /** What it takes to light the glass. */
  DISPLAYS(2),
  /** What can wait until the glass is lit. */
  SERVICES(3),
  /** Runs only while the configuration has a web section. */
  WEB(4),
  /** Left for another bundle to start. */
  ON_DEMAND(1);

  private final int level;

  Stage(int level) {
    this.level = level;
  }

  static Stage of(String feature) {
    return switch (feature) {
      case "felix-runtime", "segmenta-api", "felix-broker" -> FOUNDATION;
      case "felix-release", "felix-deploy" -> INSTALLERS;
      case "felix-admin", "felix-demo" -> SERVICES;
      case "segmenta-web" -> WEB;
      case "felix-gogo" -> ON_DEMAND;
      default -> DISPLAYS;
    };
  }

  int level() {
    return level;
  }
}
