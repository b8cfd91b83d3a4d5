package io.segmenta.core;

import static io.segmenta.api.follow.Retention.STORED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long retained readings have an unknown age, once the history of messages has been lost. */
class UnknownAgesTest extends WithStateFile {
  private static final String FOLLOWS = "fields: {main: {topic: t, stale-after: 1m}}";

  @BeforeEach
  void startFromADamagedFile() throws IOException {
    stop();
    Files.createDirectories(file().getParent());
    Files.writeString(file(), "{");
    start();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aValueThatIsAddedLaterShowsItsRetainedReading(boolean restart) {
    rig.engine.values.connected();
    rig.advance("1h");
    if (restart) {
      restart();
    }
    rig.configure(FOLLOWS);

    rig.deliver("t", STORED, "7");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void anAgeStaysUnknownHoweverLateTheFirstFetchIs() {
    rig.configure(FOLLOWS);
    rig.engine.values.connected();
    rig.engine.values.disconnected();
    rig.advance("1h");
    rig.engine.values.connected();

    rig.deliver("t", STORED, "7");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aPowerCutDoesNotMakeItAFirstStart() throws IOException {
    rig.configure(FOLLOWS);
    rig.deliver("t", STORED, "7");
    rig.advance("5s");
    await().until(() -> Files.exists(file()));
    byte[] beforeThePowerCut = Files.readAllBytes(file());
    stop();
    Files.write(file(), beforeThePowerCut);
    start();
    rig.configure(FOLLOWS);

    rig.deliver("t", STORED, "7");

    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }
}
