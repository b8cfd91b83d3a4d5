package io.segmenta.support.inventory;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says where a gateway's bundles, panels, displays and values come from. */
public final class Parts {
  private Parts() {}

  /** Returns the working jars of {@code deploy/}, followed by the parts of the configuration. */
  public static List<Part> of(
      List<InstalledBundle> bundles, Optional<RunningConfiguration> configuration) {
    List<Part> configured = configuration.map(RunningConfiguration::parts).orElse(List.of());
    Set<String> released =
        bundles.stream()
            .filter(bundle -> bundle.origin() == BundleOrigin.RELEASE)
            .map(bundle -> bundle.plugin().bundle())
            .collect(Collectors.toSet());
    Stream<Part> deployed =
        bundles.stream()
            .filter(bundle -> bundle.origin() == BundleOrigin.DEPLOY && bundle.problem().isEmpty())
            .map(InstalledBundle::plugin)
            .map(
                jar ->
                    new Part(
                        Part.Kind.BUNDLE,
                        jar.bundle(),
                        "deploy/" + jar.file(),
                        released.contains(jar.bundle()) ? Part.Origin.OVERRIDE : Part.Origin.OWN));
    return Stream.concat(deployed, configured.stream()).toList();
  }

  /** Tells whether the release that runs has values or displays. */
  public static boolean haveReleaseConfiguration(List<Part> parts) {
    return parts.stream()
        .filter(part -> part.kind() == Part.Kind.DISPLAY || part.kind() == Part.Kind.VALUE)
        .anyMatch(part -> part.origin() != Part.Origin.OWN);
  }

  public static Optional<Part> find(List<Part> parts, Part.Kind kind, String name) {
    return parts.stream()
        .filter(part -> part.kind() == kind && part.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Returns a sentence for each part that wins over the release's. */
  public static List<String> overrides(List<Part> parts) {
    return parts.stream()
        .filter(part -> part.origin() == Part.Origin.OVERRIDE)
        .map(Parts::override)
        .toList();
  }

  public static String override(Part part) {
    return Words.oneLine(
        "the %s %s in %s overrides the release's"
            .formatted(word(part.kind()), Words.quote(part.name()), part.file()));
  }

  /** Returns the words that follow "from". */
  public static String source(Part part) {
    return switch (part.origin()) {
      case OWN -> part.file();
      case RELEASE -> "the release";
      case OVERRIDE -> part.file() + ", overriding the release";
    };
  }

  /** Returns the sources of one kind of part by name; empty if no release configures any. */
  public static Map<String, String> sources(List<Part> parts, Part.Kind kind) {
    boolean mixed = haveReleaseConfiguration(parts);
    return parts.stream()
        .filter(part -> mixed && part.kind() == kind)
        .collect(Collectors.toMap(Part::name, Parts::source));
  }

  /** Returns a kind or an origin as users read it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Returns objects for {@link Json#write}. */
  public static List<Map<String, Object>> toJson(List<Part> parts) {
    return parts.stream()
        .map(
            part ->
                Json.object(
                    "kind", word(part.kind()),
                    "name", part.name(),
                    "file", part.file(),
                    "origin", word(part.origin())))
        .toList();
  }

  /** Reads the JSON of {@link #toJson}, and skips malformed entries. */
  public static List<Part> read(Cursor list) {
    return list.items().stream().flatMap(at -> readOne(at).stream()).toList();
  }

  private static Optional<Part> readOne(Cursor at) {
    String name = at.get("name").text().orElse("");
    String file = at.get("file").text().orElse("");
    Optional<Part.Origin> origin = at.get("origin").choice(Part.Origin.class);
    return at.get("kind")
        .choice(Part.Kind.class)
        .flatMap(kind -> origin.map(from -> new Part(kind, name, file, from)));
  }
}
