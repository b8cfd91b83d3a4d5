package io.segmenta.itests.manual;

import java.util.stream.Stream;

/** The blocks that no test can run, and why. {@link ManualTest} checks what it can of them. */
enum Exemption {
  /** These change the machine, as root. {@code itests/arm/raspi} installs the package. */
  INSTALLS("^sudo (apt|raspi-config) "),

  /** These are builds, which would run the tests from within the tests. */
  BUILDS("^mvn (verify|.*(-Dbench=|-Dtest=))"),

  /** This needs a second, built checkout, and writes into this one. */
  RECORDS_A_RELEASE("^itests/baseline/record "),

  /** These take minutes under emulation. CI runs the quick one after the tests. */
  EMULATES_ARM("^(sudo .*)?itests/arm/"),

  /** These need a container engine and real buses. {@code itests/container/try} runs the image. */
  CONTAINERS("^(docker compose |sudo itests/container/|stat .*/dev/| +group_add: )"),

  /** This needs a second machine. */
  TUNNELS("^ssh "),

  /** This needs Karaf's console and an installed build. {@code KarafIT} boots the same feature. */
  KARAF_CONSOLE("^feature:install "),

  /** These are for Home Assistant, Prometheus and openHAB, which the tests do not install. */
  OTHER_PROGRAMS("^(mqtt_statestream:|action: notify|scrape_configs:|rule \")"),

  /** These are drawings. */
  DIAGRAMS("─▶|─── a ───");

  private final String regex;

  Exemption(String regex) {
    this.regex = regex;
  }

  static boolean covers(Block block) {
    return Stream.of(values()).anyMatch(exemption -> exemption.fits(block));
  }

  boolean fits(Block block) {
    return block.holds(regex);
  }
}
