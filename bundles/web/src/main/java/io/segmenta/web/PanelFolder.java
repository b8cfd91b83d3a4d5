package io.segmenta.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.text.Words;
import io.segmenta.web.wizard.Part;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder {@code etc/panels}, where the wizard saves its panels. */
final class PanelFolder {
  private final Path folder;

  PanelFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Saves a panel whole or not at all, and returns its file.
   *
   * @param replace whether the user has agreed to lose a file of that name
   */
  synchronized Path save(String name, String text, boolean replace) {
    // A name has no dot and no slash, so it cannot point elsewhere.
    Path file = folder.resolve(Part.name(name) + ".yaml");
    try {
      Files.createDirectories(folder);
      Path saved = inAnyCase(file).orElse(file);
      write(saved, text.getBytes(UTF_8), replace);
      return saved;
    } catch (IOException e) {
      throw new HttpError(
          500, "cannot write to etc/panels: " + Words.cause(e) + "; download the file instead");
    }
  }

  private static void write(Path file, byte[] content, boolean replace) throws IOException {
    try {
      if (replace) {
        AtomicFiles.create(file, content);
      } else {
        AtomicFiles.createNew(file, content);
      }
    } catch (FileAlreadyExistsException e) {
      throw new HttpError(409, "etc/panels/" + file.getFileName() + " exists already");
    }
  }

  private Optional<Path> inAnyCase(Path file) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names = files.map(each -> each.getFileName().toString()).toList();
      return Words.match(file.getFileName().toString(), names).map(folder::resolve);
    }
  }
}
