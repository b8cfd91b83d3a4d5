package io.segmenta.core;

import static io.segmenta.api.follow.Retention.PLAIN;
import static io.segmenta.api.follow.Retention.RETAINED;
import static io.segmenta.api.follow.Retention.STORED;
import static io.segmenta.api.follow.Retention.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.follow.Retention;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reading from before its device was offline does not return with the device. */
class OfflineReadingsTest extends WithStateFile {
  private static final String PLUG = "fields: {main: {topic: t, available: lwt%s}}";

  private void readThenRestartDevice(Retention retention) {
    rig.deliver("lwt", RETAINED, "Online");
    rig.deliver("t", retention, "7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    rig.deliver("lwt", RETAINED, "Offline", "Online");
  }

  @ParameterizedTest
  @CsvSource({"PLAIN, '', false", "RETAINED, '', true", "PLAIN, ', stale-after: 1h', true"})
  void unlessItIsRetainedOrHasAnAge(Retention retention, String more, boolean returns) {
    rig.configure(PLUG.formatted(more));
    readThenRestartDevice(retention);
    assertThat(rig.glass()).isEqualTo(returns ? Rig.SEVEN : Rig.DASHES);
    rig.deliver("t", PLAIN, "1");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void aBrokerThatMarksNothingIsAskedWhatItRetains() {
    rig.configure(PLUG.formatted(""));
    long revision = rig.engine.values.filters().get("t");
    readThenRestartDevice(UNKNOWN);
    assertThat(rig.reason()).isEqualTo("no reading has come since the device was offline");
    assertThat(rig.engine.values.filters().get("t")).isNotEqualTo(revision);
    rig.deliver("t", STORED, "7");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void neitherAnEditNorASwapBringsItBack() {
    rig.configure(PLUG.formatted(""));
    readThenRestartDevice(PLAIN);
    rig.configure(PLUG.formatted(", decimals: 0"));
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    stop();
    rig = new Rig(time, hardware, Optional.empty(), Optional.of(rig.engine.handover(time.now())));
    rig.configure(PLUG.formatted(""));
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
    rig.deliver("t", PLAIN, "1");
    assertThat(rig.glass()).isEqualTo(Rig.ONE);
  }

  @Test
  void itStaysAwayThroughANamedValue() {
    rig.name("power: {topic: t}");
    rig.configure("fields: {main: {from: power, available: lwt}}");
    readThenRestartDevice(PLAIN);
    assertThat(rig.glass()).isEqualTo(Rig.DASHES);
  }

  @Test
  void aReadingJustAheadOfTheDevicesReturnCounts() {
    rig.configure(PLUG.formatted(""));
    rig.deliver("lwt", RETAINED, "Offline");
    rig.deliver("t", PLAIN, "7");
    rig.deliver("lwt", RETAINED, "Online");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }

  @Test
  void aLostConnectionIsNoWordOfTheDevice() {
    rig.configure(PLUG.formatted(""));
    rig.deliver("lwt", RETAINED, "Online");
    rig.deliver("t", PLAIN, "7");
    rig.engine.values.disconnected();
    rig.advance("1m");
    rig.engine.values.connected();
    rig.deliver("lwt", STORED, "Online");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
  }
}
