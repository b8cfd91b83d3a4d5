package io.segmenta.core.files;

import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a file that cannot be read, so that the next save does not overwrite it. */
public final class DamagedFiles {
  private DamagedFiles() {}

  /**
   * Renames a file to the first free of {@code NAME.damaged}, {@code NAME.damaged-2} and so on.
   *
   * @return a sentence that tells the user what became of it
   */
  public static String setAside(Path damaged, Path name) {
    Path aside = Path.of(name + ".damaged");
    for (int number = 2; Files.exists(aside); number++) {
      aside = Path.of(name + ".damaged-" + number);
    }
    return damaged.toFile().renameTo(aside.toFile())
        ? "It is set aside as " + aside.getFileName()
        : "It cannot be set aside";
  }
}
