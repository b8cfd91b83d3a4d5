package io.segmenta.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Relay;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code fleet} on a broker that, like RabbitMQ, sends nothing retained for a wildcard. */
class FleetWithoutWildcardsIT {
  @Test
  void itSaysWhyItMayHaveFoundNothingAndItsAdviceWorks(@TempDir Path folder) {
    try (Site site = new Site(folder);
        Relay link = new Relay(site.broker.port())) {
      link.withoutWildcardFetches();
      site.configure("", "d: {chip: bu91796, bus: 'sim:d', panel: generic-4}").start();
      site.broker.client(Site.BASE + "inventory").awaitContaining(Site.BASE + "inventory", "{");
      TestHome operator = site.home;

      assertThat(operator.run("fleet", "--broker", link.url()).err())
          .contains("No gateway was found", "no retained message for a wildcard", "--gateways");
      assertThat(
              operator
                  .run("fleet", "--broker", link.url(), "--gateways", "segmenta/hall")
                  .succeeded())
          .containsPattern("segmenta/hall +online");
    }
  }
}
