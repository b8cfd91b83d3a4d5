package io.segmenta.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.support.files.PanelFolders;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A configuration with its panels: either the gateway's own, or a release's.
 *
 * @param id identifies an installed release; otherwise empty
 * @param panels by their names
 * @param listingError why the folder of panels cannot be read
 */
record Layer(
    String id,
    Optional<Source> configuration,
    Map<String, Source> panels,
    Optional<String> listingError) {
  static final Layer EMPTY = new Layer("", Optional.empty(), Map.of(), Optional.empty());

  static Layer own(Home home) {
    return listing("", Optional.of(Source.of(home.configuration())), home.etc(), home.etc());
  }

  /** Returns the gateway's own panels, and this text in place of segmenta.yaml. */
  static Layer own(Home home, String text) {
    Source source = new Source(home.configuration(), () -> TextFiles.decode(text.getBytes(UTF_8)));
    return listing("", Optional.of(source), home.etc(), home.etc());
  }

  static Layer own(Home home, OwnFiles files) {
    return of(home.configuration(), files.text(), home.etc().resolve("panels"), files.panels());
  }

  /** Follows the link once, so that a change of release cannot mix the files of two. */
  static Layer release(Home home) {
    Path folder;
    try {
      folder = home.release().toRealPath();
    } catch (IOException noRelease) {
      return EMPTY;
    }
    Path file = folder.resolve(ReleaseConfiguration.FILE);
    Optional<Source> configuration =
        Optional.of(shownAs(home.release().resolve(ReleaseConfiguration.FILE), file))
            .filter(it -> !Files.notExists(file));
    return listing(String.valueOf(folder.getFileName()), configuration, folder, home.release());
  }

  static Layer release(ReleaseConfiguration release) {
    return of(Path.of(release.file()), release.text(), Path.of(""), release.panels());
  }

  Layer withoutConfiguration() {
    return new Layer(id, Optional.empty(), panels, listingError);
  }

  private static Layer of(Path file, String text, Path folder, Map<String, String> panelFiles) {
    Map<String, Source> panels = new TreeMap<>();
    new TreeMap<>(panelFiles)
        .forEach(
            (name, panel) ->
                panels.putIfAbsent(
                    PanelFolders.panelName(name), new Source(folder.resolve(name), () -> panel)));
    return new Layer("", Optional.of(new Source(file, () -> text)), panels, Optional.empty());
  }

  private static Layer listing(String id, Optional<Source> configuration, Path real, Path shown) {
    Map<String, Source> panels = new TreeMap<>();
    try {
      PanelFolders.filesIn(real.resolve("panels"))
          .forEach(
              (name, file) ->
                  panels.put(name, shownAs(shown.resolve(real.relativize(file)), file)));
      return new Layer(id, configuration, panels, Optional.empty());
    } catch (RefusedException e) {
      return new Layer(id, configuration, panels, Optional.of(Words.cause(e)));
    }
  }

  private static Source shownAs(Path name, Path file) {
    return new Source(name, () -> TextFiles.read(file));
  }
}
