package io.segmenta.itests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Set;
import java.util.TreeSet;

/** A client of the HTTP API of a test's own gateway, with a password unless that is empty. */
record Api(int port, String password) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Reply(int status, HttpHeaders headers, String body) {
    JsonNode json() {
      return TestJson.json(body);
    }

    String message() {
      return json().path("message").asText();
    }
  }

  Api(int port) {
    this(port, "");
  }

  /** Returns the password in what {@code segmenta setup} has printed. */
  static String passwordIn(String printed) {
    return printed.replaceFirst("(?s).*Password +(\\S+).*", "$1");
  }

  void awaitAnswer() {
    await().atMost(Running.PATIENCE).ignoreExceptions().until(() -> get("").status() == 200);
  }

  String url() {
    return "http://127.0.0.1:" + port + "/";
  }

  /** Returns the address for a browser, with the password in it. */
  String pageUrl() {
    return password.isEmpty() ? url() : url().replace("//", "//me:" + password + "@");
  }

  /** Waits until the gateway answers, and every display is online. */
  void awaitOnline() {
    await()
        .atMost(Running.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              Reply health = get("health");
              assertThat(health.body()).contains("status").doesNotContain("is offline");
              assertThat(get("api/status").json().get("displays")).isNotEmpty();
            });
  }

  Reply get(String path, String... headers) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
  }

  Reply post(String path, String body, String... headers) {
    return send("POST", path, HttpRequest.BodyPublishers.ofString(body), headers);
  }

  Reply send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url() + path))
            .timeout(Running.PATIENCE)
            .method(method, body);
    if (!password.isEmpty()) {
      byte[] login = (":" + password).getBytes(StandardCharsets.UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      HttpResponse<String> response =
          CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Reply(response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  JsonNode state(String display) {
    return get("api/displays/" + display + "/state").json();
  }

  /** Returns the pins that a simulated display's emulator shows, each as {@code [SEG,COM]}. */
  Set<String> emulated(String display) {
    JsonNode picture = get("api/displays/" + display + "/picture").json();
    assertThat(picture.get("simulated").asBoolean()).isTrue();
    return pins(picture.get("lit"));
  }

  static Set<String> pins(JsonNode list) {
    Set<String> pins = new TreeSet<>();
    list.forEach(pin -> pins.add(pin.toString()));
    return pins;
  }
}
