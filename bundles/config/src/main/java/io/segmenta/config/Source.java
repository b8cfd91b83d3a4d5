package io.segmenta.config;

import io.segmenta.support.text.TextFiles;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that is read at most once, when its text is first needed. */
final class Source {
  private final Path path;
  private final Supplier<String> reader;
  private @Nullable String text;

  /**
   * @param path the name under which its faults are reported
   */
  Source(Path path, Supplier<String> reader) {
    this.path = path;
    this.reader = reader;
  }

  static Source of(Path file) {
    return new Source(file, () -> TextFiles.read(file));
  }

  Path path() {
    return path;
  }

  /** Returns the text, or throws the faults of {@link TextFiles#read}. */
  String text() {
    if (text == null) {
      text = reader.get();
    }
    return text;
  }
}
