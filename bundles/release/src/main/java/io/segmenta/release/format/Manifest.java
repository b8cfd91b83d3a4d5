package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.internal.config.ReleaseConfiguration;
import io.segmenta.support.files.PanelFolders;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a release holds, down to the hash of each piece. Making one checks every limit. */
public record Manifest(String group, long serial, List<Entry> files) {
  /** Bytes in a release, packed or unpacked. */
  public static final int MAX_BYTES = 32 << 20;

  /** Bytes in a piece. A value that queues behind two waits a second at 1 Mbit/s. */
  public static final int PIECE_BYTES = 64 << 10;

  /** With these, the largest manifest fits the 128 kB that some hosted brokers allow. */
  private static final int MAX_FILES = 200;

  private static final int MAX_NAME_BYTES = 100;

  /** The largest whole number that every reader of JSON keeps exact. */
  private static final long MAX_SERIAL = (1L << 53) - 1;

  /** The entry that holds a release's configuration, if it has one. */
  public static final String CONFIGURATION = ReleaseConfiguration.FILE;

  /** The first format, with bundles and panels alone. All versions of Segmenta read it. */
  public static final int PLAIN_FORMAT = 1;

  /** It adds the configuration, and so an earlier gateway refuses such a release whole. */
  public static final int LATEST_FORMAT = 2;

  private static final Pattern ENDING = Pattern.compile("(?i)[^.].*\\.(jar|ya?ml)");

  /** One file, with the hashes of its pieces in order. */
  public record Entry(String name, int size, List<String> pieces) {
    public Entry {
      checkName(name);
      pieces = List.copyOf(pieces);
      long needed = (size + PIECE_BYTES - 1L) / PIECE_BYTES;
      if (size <= 0 || pieces.size() != needed || !pieces.stream().allMatch(Sha256::isHash)) {
        throw new RefusedException(Words.quote(name) + " is empty, or its pieces do not fit it");
      }
    }
  }

  public Manifest {
    GroupTopics.checkGroup(group);
    if (serial < 1 || serial > MAX_SERIAL) {
      throw new RefusedException("a serial is a whole number from 1 to " + MAX_SERIAL);
    }
    files = List.copyOf(files);
    if (files.size() > MAX_FILES) {
      throw new RefusedException("a release holds at most " + MAX_FILES + " files");
    }
    checkSize(files.stream().mapToLong(Entry::size).sum(), "unpacked");
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Entry file : files) {
      if (!names.add(file.name())) {
        throw new RefusedException("two files have the name " + Words.quote(file.name()));
      }
    }
  }

  /** Returns where a file of this name lies in its release's folder on a gateway. */
  public static String place(String name) {
    if (isPanel(name)) {
      return "panels/" + name;
    }
    return isBundle(name) ? "bundles/" + name : name;
  }

  public static boolean isBundle(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  public static boolean isPanel(String name) {
    return PanelFolders.isPanel(name);
  }

  public boolean hasConfiguration() {
    return files.stream().anyMatch(file -> file.name().equals(CONFIGURATION));
  }

  /** Returns the earliest format that can hold it. */
  public int format() {
    return hasConfiguration() ? LATEST_FORMAT : PLAIN_FORMAT;
  }

  /** Returns the bytes of all files together. */
  public long size() {
    return files.stream().mapToLong(Entry::size).sum();
  }

  /** Returns the hashes of all pieces. */
  public Set<String> pieces() {
    Set<String> pieces = new LinkedHashSet<>();
    files.forEach(file -> pieces.addAll(file.pieces()));
    return pieces;
  }

  /** Refuses a release of this size, packed or unpacked, if it is past the limit. */
  public static void checkSize(long bytes, String state) {
    if (bytes > MAX_BYTES) {
      throw tooLarge(state);
    }
  }

  static RefusedException tooLarge(String state) {
    return new RefusedException("the release is larger than the limit of 32 MiB, " + state);
  }

  static void checkPlace(String name) {
    if (name.contains("/") || name.contains("\\") || name.equals("..")) {
      throw new RefusedException("the path of " + Words.quote(name) + " leaves its folder");
    }
  }

  private static void checkName(String name) {
    checkPlace(name);
    if (!Words.oneLine(name).equals(name) || name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
      throw new RefusedException(
          Words.quote(name)
              + " is not a valid name for a file: use up to "
              + MAX_NAME_BYTES
              + " letters");
    }
    if (!ENDING.matcher(name).matches() && !name.equals(CONFIGURATION)) {
      throw new RefusedException(
          Words.quote(name) + " is neither a bundle (NAME.jar) nor a panel (NAME.yaml)");
    }
  }

  static Manifest parse(String text) {
    Cursor root = Cursor.root(Json.parse(text));
    if (root.get("format").required().integer(1, Integer.MAX_VALUE).orElse(0) > LATEST_FORMAT) {
      throw new RefusedException("a later version of Segmenta built it");
    }
    List<Entry> files = new ArrayList<>();
    for (Cursor file : root.get("files").required().items()) {
      files.add(
          new Entry(
              file.get("name").text().orElse(""),
              file.get("size").integer(0, Integer.MAX_VALUE).orElse(0),
              file.get("pieces").items().stream().map(at -> at.text().orElse("")).toList()));
    }
    String group = root.get("group").required().text().orElse("");
    String digits = root.get("serial").required().text().orElse("");
    long serial = digits.matches("[0-9]{1,18}") ? Long.parseLong(digits) : 0;
    if (!root.faults().isEmpty()) {
      throw new RefusedException("in its manifest, " + root.faults().get(0).cause());
    }
    return new Manifest(group, serial, files);
  }

  String toJson() {
    List<Map<String, Object>> entries =
        files.stream()
            .map(it -> Json.object("name", it.name(), "size", it.size(), "pieces", it.pieces()))
            .toList();
    return Json.write(
        Json.object("format", format(), "group", group, "serial", serial, "files", entries));
  }
}
