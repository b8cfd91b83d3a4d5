package io.segmenta.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's own files, from the bundle. */
final class Assets {
  private static final Pattern FILE = Pattern.compile("(?:/[a-z-]+)+\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "css", "text/css",
          "js", "text/javascript",
          "svg", "image/svg+xml");

  private Assets() {}

  static void serve(Exchange exchange) throws IOException {
    Matcher file = FILE.matcher(exchange.path().equals("/") ? "/index.html" : exchange.path());
    if (!file.matches()) {
      throw exchange.notFound();
    }
    try (InputStream in = Assets.class.getResourceAsStream("/page" + file.group())) {
      if (in == null) {
        throw exchange.notFound();
      }
      exchange.send(200, TYPES.get(file.group(1)) + "; charset=utf-8", in.readAllBytes());
    }
  }
}
