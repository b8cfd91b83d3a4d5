package io.segmenta.release.tools;

import io.segmenta.internal.config.ConfigurationInspector;
import io.segmenta.internal.config.Part;
import io.segmenta.release.format.Manifest;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.support.files.PanelFolders;
import io.segmenta.support.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The bundles, panels, displays and values of a release, which a gateway may override. */
final class ReleaseParts {
  private final Set<String> keys = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  static ReleaseParts of(ReleaseFile release, ConfigurationInspector inspector) throws IOException {
    ReleaseParts parts = new ReleaseParts();
    for (Manifest.Entry file : release.manifest().files()) {
      try (InputStream in = release.open(file)) {
        if (Manifest.isPanel(file.name())) {
          parts.add(Part.Kind.PANEL, PanelFolders.panelName(file.name()));
        } else if (Manifest.isBundle(file.name())) {
          parts.addBundle(in);
        } else {
          inspector
              .partsOfRelease(TextFiles.decode(in.readAllBytes()))
              .forEach(part -> parts.add(part.kind(), part.name()));
        }
      }
    }
    return parts;
  }

  void add(Part.Kind kind, String name) {
    keys.add(key(kind, name));
  }

  /** Returns what a gateway has of its own that wins over this release's. */
  List<Part> overriddenBy(FleetMember member) {
    return member.contents().own().stream()
        .filter(own -> keys.contains(key(own.kind(), own.name())))
        .toList();
  }

  private void addBundle(InputStream jar) {
    try {
      BundleCheck.symbolicName(jar).ifPresent(name -> add(Part.Kind.BUNDLE, name));
    } catch (IOException damaged) {
      // Another tool has signed it. The first gateway says what is wrong.
    }
  }

  private static String key(Part.Kind kind, String name) {
    return kind + " " + name;
  }
}
