package io.segmenta.web;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/** Decides from a request's headers whether it may reach the gateway at all. */
final class AccessCheck {
  private static final int FREE_ATTEMPTS = 10;
  private static final int REMEMBERED_CLIENTS = 256;
  private static final long LOCKOUT_NANOS = TimeUnit.MINUTES.toNanos(1);

  private record Failures(int count, long latest) {}

  private final Hosts hosts;
  private final Optional<Path> passwordFile;
  private final LongSupplier nanoTime;
  private final Map<String, Failures> failures = new LinkedHashMap<>();

  AccessCheck(WebSettings settings, Optional<String> machineName, LongSupplier nanoTime) {
    hosts = new Hosts(settings, machineName);
    passwordFile = settings.passwordFile();
    this.nanoTime = nanoTime;
  }

  /**
   * Lets a request pass.
   *
   * @param client the address that it comes from
   * @param headers gives each header, or an empty text for one that is absent
   * @throws HttpError if it may not
   */
  void check(String method, String path, String client, UnaryOperator<String> headers) {
    String host = headers.apply("Host");
    if (!hosts.allow(host)) {
      throw new HttpError(
          403,
          "this gateway does not answer to "
              + Words.quote(host)
              + "; list the name under web.hosts if it should");
    }
    if (isFromAnotherSite(host, headers) && !isFollowedLink(method, path, headers)) {
      throw new HttpError(403, "requests from other sites are refused");
    }
    passwordFile.ifPresent(file -> checkPassword(file, client, headers.apply("Authorization")));
  }

  private static boolean isFromAnotherSite(String host, UnaryOperator<String> headers) {
    String origin = headers.apply("Origin");
    boolean ownOrigin =
        origin.isEmpty()
            || origin.equalsIgnoreCase("http://" + host)
            || origin.equalsIgnoreCase("https://" + host);
    return !ownOrigin || headers.apply("Sec-Fetch-Site").endsWith("-site");
  }

  private static boolean isFollowedLink(String method, String path, UnaryOperator<String> headers) {
    return method.equals("GET")
        && path.equals("/")
        && headers.apply("Sec-Fetch-Dest").equals("document");
  }

  private synchronized void checkPassword(Path file, String client, String authorization) {
    long now = nanoTime.getAsLong();
    failures.values().removeIf(old -> now - old.latest() > LOCKOUT_NANOS);
    int failed = failures.getOrDefault(client, new Failures(0, now)).count();
    if (failed >= FREE_ATTEMPTS) {
      throw new HttpError(429, "too many wrong passwords; wait a minute");
    }
    if (Password.isIn(authorization, password(file))) {
      return;
    }
    // A browser's first request never has a password, so it does not count as a failed attempt.
    if (!authorization.isEmpty()) {
      if (failed == 0 && failures.size() >= REMEMBERED_CLIENTS) {
        failures.remove(failures.keySet().iterator().next());
      }
      failures.put(client, new Failures(failed + 1, now));
    }
    throw new HttpError(401, "the password is missing or wrong");
  }

  private static String password(Path file) {
    try {
      return Password.read(file);
    } catch (RefusedException e) {
      throw new HttpError(503, "the gateway cannot read its password file");
    }
  }
}
