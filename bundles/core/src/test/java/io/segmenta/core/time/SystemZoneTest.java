package io.segmenta.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemZoneTest {
  private final TimeZone original = TimeZone.getDefault();
  @TempDir Path etc;
  private SystemZone zone;

  @BeforeEach
  void startInLondon() throws IOException {
    link("Europe/London");
    Files.writeString(etc.resolve("timezone"), "Europe/London\n");
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/London"));
    zone = new SystemZone(etc);
  }

  @AfterEach
  void restore() {
    TimeZone.setDefault(original);
  }

  @Test
  void followsTheLinkOrTheNameWhicheverChanges() throws IOException {
    Files.delete(etc.resolve("localtime"));
    assertThat(refreshed()).isEqualTo("Europe/London");
    link("Asia/Tokyo");
    assertThat(refreshed()).isEqualTo("Asia/Tokyo");
    Files.writeString(etc.resolve("timezone"), "America/Lima\n");
    assertThat(refreshed()).isEqualTo("America/Lima");
    Files.writeString(etc.resolve("timezone"), "Nowhere/Land\n");
    assertThat(refreshed()).isEqualTo("America/Lima");
  }

  @Test
  void aZoneThatTheGatewayWasStartedWithStays() throws IOException {
    TimeZone.setDefault(TimeZone.getTimeZone("America/Lima"));
    link("Asia/Tokyo");
    assertThat(refreshed()).isEqualTo("America/Lima");
  }

  private String refreshed() {
    zone.refresh();
    return ZoneId.systemDefault().getId();
  }

  private void link(String name) throws IOException {
    Files.deleteIfExists(etc.resolve("localtime"));
    Files.createSymbolicLink(etc.resolve("localtime"), Path.of("../usr/share/zoneinfo/" + name));
  }
}
