package io.segmenta.web;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names under which the page may be reached. Refusing all others prevents DNS rebinding, where
 * another site points its own name at this machine.
 */
final class Hosts {
  private static final Pattern HEADER = Pattern.compile("(\\[[^]]+]|[^:]+?)\\.?(?::[0-9]{1,5})?");
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[::1]");
  private static final Pattern ADDRESS =
      Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+]");
  private static final List<String> HOME_DOMAINS =
      List.of("", ".local", ".lan", ".home", ".home.arpa", ".internal", ".localdomain");

  private final Set<String> names = new HashSet<>();
  private final boolean anyAddress;

  Hosts(WebSettings settings, Optional<String> machine) {
    names.add(settings.listen().host().toLowerCase(Locale.ROOT));
    names.addAll(settings.hosts());
    anyAddress = !settings.listen().isLoopback();
    if (anyAddress && machine.isPresent()) {
      HOME_DOMAINS.forEach(domain -> names.add(machine.get().toLowerCase(Locale.ROOT) + domain));
    }
  }

  /** Checks a Host header. Any port is allowed, since a tunnel changes it. */
  boolean allow(String header) {
    Matcher parts = HEADER.matcher(header.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return false;
    }
    String name = parts.group(1);
    return names.contains(name)
        || LOOPBACK.matcher(name).matches()
        || (anyAddress && ADDRESS.matcher(name).matches());
  }
}
