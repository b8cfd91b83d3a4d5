package io.segmenta.support.files;

import io.segmenta.api.input.RefusedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds a home's panel files: the user's own, which take precedence, and the release's. */
public final class PanelFolders {
  private static final Pattern YAML_EXTENSION = Pattern.compile("(?i)\\.ya?ml$");

  private PanelFolders() {}

  /** Returns the folders, highest rank first. They need not exist. */
  public static List<Path> of(Path home) {
    return List.of(home.resolve("etc/panels"), home.resolve("data/release/panels"));
  }

  /**
   * Returns the files by panel name, each from the first folder that has it in any letter case.
   *
   * @throws RefusedException if a folder cannot be read
   */
  public static Map<String, Path> files(Path home) {
    Map<String, Path> files = new TreeMap<>();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Path folder : of(home)) {
      Map<String, Path> found = filesIn(folder);
      found.keySet().removeIf(taken::contains);
      files.putAll(found);
      taken.addAll(found.keySet());
    }
    return files;
  }

  public static boolean isPanel(String fileName) {
    return !fileName.startsWith(".") && YAML_EXTENSION.matcher(fileName).find();
  }

  /** Returns a file's name without its extension. */
  public static String panelName(String fileName) {
    return YAML_EXTENSION.matcher(fileName).replaceFirst("");
  }

  /**
   * Returns one folder's files by panel name. A .yaml file wins over a .yml file.
   *
   * @throws RefusedException if it cannot be read
   */
  public static Map<String, Path> filesIn(Path folder) {
    Map<String, Path> files = new TreeMap<>();
    String[] names = folder.toFile().list();
    if (names == null && Files.isDirectory(folder)) {
      throw new RefusedException("cannot read the folder " + folder);
    }
    for (String name : new TreeSet<>(names == null ? List.of() : List.of(names))) {
      if (isPanel(name)) {
        files.putIfAbsent(panelName(name), folder.resolve(name));
      }
    }
    return files;
  }
}
