package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * A release as the operator keeps it: a ZIP archive of the manifest, its signature and the files.
 * Gateways never see the archive, only the signed manifest and the pieces.
 *
 * @param pieces the bytes of each piece, by its hash
 */
public record ReleaseFile(SignedManifest signed, Manifest manifest, Map<String, byte[]> pieces) {
  private static final String MANIFEST = "release.json";
  private static final String SIGNATURE = "release.sig";

  /** One time for all entries, so that the same input gives the same bytes. */
  private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 0, 0);

  /**
   * Returns the archive of a new release.
   *
   * @throws RefusedException if it would break a limit
   */
  public static byte[] build(
      SigningKey key, String group, long serial, NavigableMap<String, byte[]> files)
      throws IOException {
    List<Manifest.Entry> entries = new ArrayList<>();
    files.forEach((name, content) -> entries.add(split(name, content, new HashMap<>())));
    SignedManifest signed = key.sign(new Manifest(group, serial, entries).toJson());
    Map<String, byte[]> all = new LinkedHashMap<>();
    all.put(MANIFEST, signed.text().getBytes(UTF_8));
    all.put(SIGNATURE, Json.write(signed.signatureJson()).getBytes(UTF_8));
    all.putAll(files);

    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(archive)) {
      for (Map.Entry<String, byte[]> file : all.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(STAMP);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    Manifest.checkSize(archive.size(), "packed");
    return archive.toByteArray();
  }

  /**
   * Reads an archive that has not changed since it was signed.
   *
   * @throws RefusedException if it is anything else
   */
  public static ReleaseFile read(Path file) throws IOException {
    Manifest.checkSize(Files.size(file), "packed");
    Map<String, byte[]> entries = unpack(file);
    byte[] text = entries.remove(MANIFEST);
    byte[] signature = entries.remove(SIGNATURE);
    if (signature == null || text == null) {
      String missing = signature == null ? SIGNATURE : MANIFEST;
      throw new RefusedException("it has no signature: the entry " + missing + " is missing");
    }
    SignedManifest signed = SignedManifest.read(new String(text, UTF_8), parseSignature(signature));
    Manifest manifest = signed.verifyIntegrity();

    Map<String, byte[]> pieces = new LinkedHashMap<>();
    for (Manifest.Entry entry : manifest.files()) {
      byte[] content = entries.remove(entry.name());
      if (content == null) {
        throw altered(entry.name(), "removed");
      }
      if (content.length != entry.size() || !split(entry.name(), content, pieces).equals(entry)) {
        throw altered(entry.name(), "changed");
      }
    }
    if (!entries.isEmpty()) {
      throw altered(entries.keySet().iterator().next(), "added");
    }
    return new ReleaseFile(signed, manifest, pieces);
  }

  /** Tells whether a file starts as a release does, whether or not it is whole. */
  public static boolean startsAsRelease(Path file) throws IOException {
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file))) {
      ZipEntry first = in.getNextEntry();
      return first != null && first.getName().equals(MANIFEST);
    }
  }

  /** Returns the bytes of one of its pieces. */
  public byte[] piece(String hash) {
    return requireNonNull(pieces.get(hash));
  }

  /** Returns the content of one of its files. */
  public InputStream open(Manifest.Entry file) {
    return new SequenceInputStream(
        Collections.enumeration(
            file.pieces().stream().map(hash -> new ByteArrayInputStream(piece(hash))).toList()));
  }

  private static Cursor parseSignature(byte[] content) {
    // Parsed, a few megabytes of JSON would fill the heap.
    if (content.length > Limits.PAYLOAD_BYTES) {
      throw altered(SIGNATURE, "changed");
    }
    try {
      return Cursor.root(Json.parse(new String(content, UTF_8)));
    } catch (RefusedException notJson) {
      throw altered(SIGNATURE, "changed");
    }
  }

  private static Map<String, byte[]> unpack(Path file) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      // The sizes that an archive states may be false, so the bytes are counted as they come.
      int room = Manifest.MAX_BYTES + Limits.PAYLOAD_BYTES;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Manifest.checkPlace(entry.getName());
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] content = in.readNBytes(room + 1);
          room -= content.length;
          if (room < 0) {
            throw Manifest.tooLarge("unpacked");
          }
          if (entries.put(entry.getName(), content) != null) {
            throw altered(entry.getName(), "added a second time");
          }
        }
      }
    } catch (ZipException | EOFException e) {
      throw new RefusedException("it is not a release, or is damaged: " + Words.cause(e));
    }
    return entries;
  }

  private static Manifest.Entry split(String name, byte[] content, Map<String, byte[]> pieces) {
    List<String> hashes = new ArrayList<>();
    for (int from = 0; from < content.length; from += Manifest.PIECE_BYTES) {
      int to = Math.min(content.length, from + Manifest.PIECE_BYTES);
      byte[] piece = Arrays.copyOfRange(content, from, to);
      String hash = Sha256.of(piece);
      hashes.add(hash);
      pieces.put(hash, piece);
    }
    return new Manifest.Entry(name, content.length, hashes);
  }

  private static RefusedException altered(String entry, String how) {
    return new RefusedException(
        "the entry " + Words.quote(entry) + " was " + how + " after signing");
  }
}
