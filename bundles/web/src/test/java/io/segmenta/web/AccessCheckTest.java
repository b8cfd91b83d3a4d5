package io.segmenta.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.RefusedException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessCheckTest {
  private static final String HOST = "localhost:8080";

  @TempDir private Path folder;
  private long now;

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:8080, 127.0.0.1:8080, 200",
    "127.0.0.1:8080, LocalHost:2222, 200",
    "127.0.0.1:8080, [::1]:8080, 200",
    "127.0.0.1:8080, panel.example, 200",
    "127.0.0.1:8080, '', 403",
    "127.0.0.1:8080, other.example:8080, 403",
    "127.0.0.1:8080, 127.0.0.1.other.example, 403",
    "127.0.0.1:8080, localhost.other.example, 403",
    "127.0.0.1:8080, 192.0.2.7:8080, 403",
    "127.0.0.1:8080, hall.local:8080, 403",
    "0.0.0.0:8080, 192.0.2.7:8080, 200",
    "0.0.0.0:8080, [2001:db8::7]:8080, 200",
    "0.0.0.0:8080, hall:8080, 200",
    "0.0.0.0:8080, hall.local.:8080, 200",
    "0.0.0.0:8080, hall.other.example:8080, 403"
  })
  void answersOnlyToItsOwnNames(String listen, String host, int expected) {
    AccessCheck guard = guard(Map.of("listen", listen, "hosts", "Panel.example, x"));
    assertThat(status(guard, "GET", "/", "a", Map.of("Host", host))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Origin, http://localhost:8080, 200",
    "Origin, https://localhost:8080, 200",
    "Origin, http://localhost:8081, 403",
    "Origin, http://other.example, 403",
    "Origin, null, 403",
    "Sec-Fetch-Site, same-origin, 200",
    "Sec-Fetch-Site, none, 200",
    "Sec-Fetch-Site, same-site, 403",
    "Sec-Fetch-Site, cross-site, 403"
  })
  void refusesOtherSites(String header, String value, int expected) {
    Map<String, String> headers = Map.of("Host", HOST, header, value);
    assertThat(status(guard(Map.of()), "POST", "/api/x", "a", headers)).isEqualTo(expected);
  }

  @Test
  void anotherSiteMayLinkToThePageAndToNothingElse() {
    Map<String, String> link =
        Map.of("Host", HOST, "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document");
    assertThat(status(guard(Map.of()), "GET", "/", "a", link)).isEqualTo(200);
    assertThat(status(guard(Map.of()), "POST", "/", "a", link)).isEqualTo(403);
    assertThat(status(guard(Map.of()), "GET", "/api/events", "a", link)).isEqualTo(403);
  }

  @Test
  void takesThePasswordOfAFileAsNotepadSavesIt() throws IOException {
    AccessCheck guard = withPassword("\uFEFFgrün: tee\r\n".getBytes(StandardCharsets.UTF_16LE));
    assertThat(login(guard, "a", basic("anyone:grün: tee"))).isEqualTo(200);
    for (String wrong : List.of("", basic(":"), basic(":grün"), "Basic ***", "Bearer grün: tee")) {
      assertThat(login(guard, "a", wrong)).isEqualTo(401);
    }
  }

  @Test
  void letsNobodyInOnceThePasswordFileIsEmpty() throws IOException {
    assertThat(login(withPassword("\n".getBytes(UTF_8)), "a", basic(":"))).isEqualTo(503);
  }

  @Test
  void tenWrongPasswordsLockThatClientOutForAMinute() throws IOException {
    AccessCheck guard = withPassword("right".getBytes(UTF_8));
    for (int attempt = 0; attempt < 10; attempt++) {
      assertThat(login(guard, "a", basic(":wrong"))).isEqualTo(401);
    }
    assertThat(login(guard, "a", basic(":right"))).isEqualTo(429);
    assertThat(login(guard, "b", basic(":right"))).isEqualTo(200);
    now += TimeUnit.SECONDS.toNanos(61);
    assertThat(login(guard, "a", basic(":right"))).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"8080", ":8080", "localhost", "localhost:0", "a:65536", "::1:80"})
  void refusesAnAddressThatIsNone(String listen) {
    assertThatThrownBy(() -> WebSettings.of(Map.of("listen", listen)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("127.0.0.1:8080");
  }

  private AccessCheck guard(Map<String, Object> properties) {
    return new AccessCheck(WebSettings.of(properties), Optional.of("Hall"), () -> now);
  }

  private AccessCheck withPassword(byte[] content) throws IOException {
    return guard(Map.of("password-file", Files.write(folder.resolve("password"), content)));
  }

  private static String basic(String login) {
    return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
  }

  private static int login(AccessCheck guard, String client, String authorization) {
    return status(guard, "GET", "/", client, Map.of("Host", HOST, "Authorization", authorization));
  }

  private static int status(
      AccessCheck guard, String method, String path, String client, Map<String, String> headers) {
    try {
      guard.check(method, path, client, name -> headers.getOrDefault(name, ""));
      return 200;
    } catch (HttpError e) {
      return e.status();
    }
  }
}
