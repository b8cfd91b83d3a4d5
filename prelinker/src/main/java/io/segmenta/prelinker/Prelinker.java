package io.segmenta.prelinker;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a folder of bundles, with our own classes {@linkplain Linker linked} and all classes
 * uncompressed. The JVM reads even an archived class from its jar, to compare the two.
 */
public final class Prelinker {
  private static final String OWN_CLASSES = "io/segmenta/";
  private static final String CLASS = ".class";

  /** Keeps the build reproducible. Some jars' own times read differently in each time zone. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Prelinker() {}

  /** Takes the folder to read, the folder to fill, and a glob of the jars to copy as they are. */
  public static void main(String[] args) throws IOException {
    Path target = Files.createDirectories(Path.of(args[1]));
    PathMatcher untouched = target.getFileSystem().getPathMatcher("glob:" + args[2]);
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(args[0]), "*.jar")) {
      for (Path jar : jars) {
        Path copy = target.resolve(jar.getFileName());
        if (untouched.matches(jar.getFileName())) {
          Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
        } else {
          prelink(jar, copy);
        }
      }
    }
  }

  private static void prelink(Path jar, Path copy) throws IOException {
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      List<byte[]> own = new ArrayList<>();
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        if (entry.getName().startsWith(OWN_CLASSES) && entry.getName().endsWith(CLASS)) {
          own.add(bytes);
        } else {
          write(out, entry.getName(), bytes);
        }
      }
      for (Map.Entry<String, byte[]> linked : Linker.link(own).entrySet()) {
        write(out, linked.getKey() + CLASS, linked.getValue());
      }
    }
  }

  private static void write(ZipOutputStream out, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    if (name.endsWith(CLASS)) {
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      entry.setMethod(ZipEntry.STORED);
      entry.setSize(bytes.length);
      entry.setCrc(checksum.getValue());
    }
    out.putNextEntry(entry);
    out.write(bytes);
  }
}
