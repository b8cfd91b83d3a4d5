package io.segmenta.config;

import io.segmenta.internal.config.Part;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Key;
import io.segmenta.support.tree.Cursor;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The values or the displays: the gateway's own, and then the release's that they do not override.
 */
final class MergedSection {
  /** One value or display, and the file that it stands in. */
  record Entry(Document document, Cursor at, Part.Origin origin) {}

  private final Part.Kind kind;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private MergedSection(Part.Kind kind, Key<Cursor> key, Document own, Optional<Document> release) {
    this.kind = kind;
    List<Cursor> ownEntries = own.settings().at(key).namedEntries();
    List<Cursor> released =
        release.map(it -> it.settings().at(key).namedEntries()).orElse(List.of());
    Set<String> ownNames = names(ownEntries);
    Set<String> releasedNames = names(released);
    for (Cursor at : ownEntries) {
      Part.Origin origin =
          releasedNames.contains(at.key()) ? Part.Origin.OVERRIDE : Part.Origin.OWN;
      entries.put(at.key(), new Entry(own, at, origin));
    }
    for (Cursor at : released) {
      Document document = release.orElseThrow();
      if (ownNames.contains(at.key())) {
        document.markOverridden(document.settings().at(key), at);
      } else {
        entries.put(at.key(), new Entry(document, at, Part.Origin.RELEASE));
      }
    }
  }

  static MergedSection values(Document own, Optional<Document> release) {
    return new MergedSection(Part.Kind.VALUE, GatewayKeys.VALUES, own, release);
  }

  static MergedSection displays(Document own, Optional<Document> release) {
    return new MergedSection(Part.Kind.DISPLAY, GatewayKeys.DISPLAYS, own, release);
  }

  Collection<Entry> entries() {
    return entries.values();
  }

  Optional<Entry> get(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  List<Part> parts(Home home) {
    return entries().stream()
        .map(it -> new Part(kind, it.at().key(), home.relative(it.document().file()), it.origin()))
        .toList();
  }

  private static Set<String> names(List<Cursor> entries) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    entries.forEach(at -> names.add(at.key()));
    return names;
  }
}
