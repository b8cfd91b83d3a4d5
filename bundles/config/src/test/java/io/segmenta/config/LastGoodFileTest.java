package io.segmenta.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastGoodFileTest {
  private static final String EVERY_SECTION =
      """
      vars: {site: hall}
      mqtt: {username: me, password: "s3cret \\" °"}
      web: {password-file: etc/password}
      updates: {group: meters, trust: [etc/old.pem, etc/new.pem]}
      trace: data/bus.trace
      values: {power: {topic: plug}}
      displays:
        meter: {chip: bu91796, bus: "i2c:1", fields: {main: {scale: 0.0010}}}
      """;

  static final String CERTIFICATE =
      """
      -----BEGIN CERTIFICATE-----
      MIIBLDCB36ADAgECAhRscom8UFfP+Ob9hUdE6lHIfKIdrDAFBgMrZXAwDDEKMAgG
      A1UEAwwBdDAeFw0yNjEyMjQxODQ4MjRaFw0yNjEyMjUxODQ4MjRaMAwxCjAIBgNV
      BAMMAXQwKjAFBgMrZXADIQBnBbvdoxPua/9AqAVjXxY1p02TOEGus8MJvM9INX8S
      fKNTMFEwHQYDVR0OBBYEFAGjkH/40gpj8TcGG3XL108+EypgMB8GA1UdIwQYMBaA
      FAGjkH/40gpj8TcGG3XL108+EypgMA8GA1UdEwEB/wQFMAMBAf8wBQYDK2VwA0EA
      NRCHwO1WqCLImI41ZdXhzJP7XtN1O93VhyStFOGJy8EJO5+nu7lk0k4kNVfvU7AD
      upcFQzNQjRwl3zE/dwaeCg==
      -----END CERTIFICATE-----
      """;

  @TempDir private Path folder;
  private Home home;

  @BeforeEach
  void save() throws IOException {
    home = new Home(folder.resolve("home"));
    Files.createDirectories(home.etc().resolve("panels"));
    Files.writeString(home.configuration(), EVERY_SECTION);
    Files.writeString(home.etc().resolve("password"), "other");
    Files.writeString(home.etc().resolve("old.pem"), CERTIFICATE);
    Files.writeString(home.etc().resolve("new.pem"), CERTIFICATE);
    Files.writeString(home.etc().resolve("panels/meter.yaml"), "name: mine\n");
    assertThat(new Draft(home).faults()).isEmpty();
    new LastGoodFile(home).save(applied(home));
  }

  private static Applied applied(Home home) {
    Draft draft = new Draft(home);
    return new Applied(
        draft.configurations(), draft.ownFiles(), draft.parts(), List.of("", "1-a-b"));
  }

  @Test
  void itComesBackWhole() {
    assertThat(new LastGoodFile(home).read()).contains(applied(home));
  }

  @Test
  void theCopyOfAnEarlierVersionCanBeMergedWithARelease() throws IOException {
    String text = Files.readString(home.lastGood());
    Files.writeString(home.lastGood(), text.substring(0, text.indexOf(",\"own\":")) + "}");

    Applied old = new LastGoodFile(home).read().orElseThrow();

    assertThat(Draft.ofLastGood(home, old, Layer.EMPTY).configurations())
        .isEqualTo(new Draft(home).configurations());
  }

  @Test
  void onlyItsOwnerCanReadIt() throws IOException {
    assertThat(home.lastGood()).content().contains("s3cret");
    assertThat(Files.getPosixFilePermissions(home.lastGood()))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(home.data().toFile().list()).containsExactly("last-good.json");
  }

  @Test
  void aStartOnTheSameFilesWritesNothing() throws IOException {
    Files.setLastModifiedTime(home.lastGood(), FileTime.fromMillis(0));

    new LastGoodFile(home).save(applied(home));

    assertThat(Files.getLastModifiedTime(home.lastGood()).toMillis()).isZero();
  }

  @Test
  void itsPathsFollowAHomeThatIsMoved() throws IOException {
    Home moved = new Home(Files.move(home.root(), folder.resolve("moved")));

    assertThat(new LastGoodFile(moved).read()).contains(applied(moved));
  }

  @Test
  void oneThatIsCutShortOrOfALaterVersionIsNotUsed() throws IOException {
    LastGoodFile file = new LastGoodFile(home);
    String text = Files.readString(home.lastGood());
    byte[] whole = Files.readAllBytes(home.lastGood());
    for (int length = 0; length < whole.length; length++) {
      Files.write(home.lastGood(), Arrays.copyOf(whole, length));
      assertThat(file.read()).as("the first %d bytes", length).isEmpty();
    }

    Files.writeString(home.lastGood(), text.replace("\"version\":1", "\"version\":2"));
    assertThat(file.read()).isEmpty();
  }
}
