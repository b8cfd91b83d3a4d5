package io.segmenta.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** One request and its response. */
final class Exchange {
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final byte[] body;

  /**
   * @param body the request's body, or its start if it is over the limit
   */
  Exchange(HttpServletRequest request, HttpServletResponse response, byte[] body) {
    this.body = body;
    this.request = request;
    this.response = response;
  }

  String method() {
    return request.getMethod();
  }

  /** Returns the decoded path. */
  String path() {
    return Objects.requireNonNullElse(request.getPathInfo(), "/");
  }

  /** Parses the query itself, since the servlet API would also parse curl's body as a form. */
  Map<String, String> query() {
    Map<String, String> query = new LinkedHashMap<>();
    for (String pair : Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!pair.isEmpty()) {
        query.put(decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "");
      }
    }
    return query;
  }

  /** Refuses any other method. HEAD counts as GET. */
  void require(String method) {
    if (!method.equals(method().equals("HEAD") ? "GET" : method())) {
      response.setHeader("Allow", method);
      throw new HttpError(405, "this address takes " + method);
    }
  }

  /** Returns the body, unless it is over the limit. */
  byte[] body(int limit) {
    if (request.getContentLengthLong() <= limit && body.length <= limit) {
      return body;
    }
    String size = limit % (1 << 20) == 0 ? (limit >> 20) + " MiB" : (limit >> 10) + " KiB";
    throw new HttpError(413, "the body is larger than the limit of " + size);
  }

  String text() {
    return TextFiles.utf8(body(Limits.PAYLOAD_BYTES))
        .orElseThrow(() -> new RefusedException("the body is not UTF-8 text"));
  }

  void header(String name, String value) {
    response.setHeader(name, value);
  }

  boolean isAnswered() {
    return response.isCommitted();
  }

  void json(int status, Object value) throws IOException {
    send(status, "application/json", (Json.write(value) + "\n").getBytes(UTF_8));
  }

  void send(int status, String type, byte[] body) throws IOException {
    response.setStatus(status);
    response.setContentType(type);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  /** Starts a response of unknown length. */
  OutputStream stream(String type) throws IOException {
    response.setContentType(type);
    // Asks a proxy not to hold it back.
    response.setHeader("X-Accel-Buffering", "no");
    return response.getOutputStream();
  }

  HttpError notFound() {
    return new HttpError(404, "there is nothing at " + Words.quote(path()));
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new RefusedException("the query has a bad % escape in " + Words.quote(text));
    }
  }
}
