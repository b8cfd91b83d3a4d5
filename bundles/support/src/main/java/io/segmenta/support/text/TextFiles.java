package io.segmenta.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/** Reads files as editors and spreadsheets really save them. */
public final class TextFiles {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFiles() {}

  /**
   * Returns a file's text with plain line feeds.
   *
   * @throws FaultsException if it cannot be read, is no text, or is too large
   */
  public static String read(Path file) {
    return decode(bytes(file));
  }

  /**
   * Returns a file's bytes.
   *
   * @throws FaultsException if it cannot be read or is too large
   */
  public static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return withinLimit(in.readNBytes(Limits.FILE_BYTES + 1));
    } catch (IOException e) {
      throw new FaultsException(1, "cannot read the file: " + Words.cause(e));
    }
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252.
   *
   * @throws FaultsException if it is no text, or too large
   */
  public static String decode(byte[] bytes) {
    Charset charset = detect(withinLimit(bytes));
    String text = strictly(bytes, charset).orElseGet(() -> fallBack(bytes, charset));
    text = text.replace("\r\n", "\n").replace('\r', '\n');
    while (text.startsWith(BYTE_ORDER_MARK)) {
      text = text.substring(1);
    }
    int nul = text.indexOf('\0');
    if (nul >= 0) {
      int line = 1 + (int) text.chars().limit(nul).filter(c -> c == '\n').count();
      throw new FaultsException(line, "this is not a text file: it holds a NUL byte");
    }
    return text;
  }

  /**
   * Encodes text with the charset, byte-order mark and line ends of the file that it replaces. If
   * that charset cannot hold the text, it uses UTF-8.
   */
  public static byte[] encodeLike(byte[] original, String text) {
    Charset detected = detect(original);
    Optional<String> old = strictly(original, detected);
    String sample = old.orElseGet(() -> fallBack(original, detected));
    String styled =
        (sample.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "")
            + (sample.contains("\r\n") ? text.replace("\n", "\r\n") : text);
    byte[] bytes = styled.getBytes(old.isPresent() ? detected : Charset.forName("windows-1252"));
    return decode(bytes).equals(text) ? bytes : styled.getBytes(UTF_8);
  }

  /**
   * Returns the text of a message, unless it is not UTF-8. A byte-order mark is dropped, and so are
   * the NULs that firmware in C leaves at its end.
   */
  public static Optional<String> utf8(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] == 0) {
      end--;
    }
    // Nothing but NULs is a binary zero, which must not pass for an empty message.
    String lenient = new String(bytes, 0, end == 0 ? bytes.length : end, UTF_8);
    if (lenient.indexOf('\uFFFD') >= 0 && strictly(bytes, UTF_8).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(lenient.startsWith(BYTE_ORDER_MARK) ? lenient.substring(1) : lenient);
  }

  private static byte[] withinLimit(byte[] bytes) {
    if (bytes.length > Limits.FILE_BYTES) {
      throw new FaultsException(1, "the file is larger than the limit of 1 MiB");
    }
    return bytes;
  }

  // Without a byte-order mark, the zero bytes of the first character show the encoding, since that
  // character is nearly always ASCII.
  private static Charset detect(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|(?!00)..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("0000feff|000000(?!00)..")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("fffe.*|(?!00)..00.*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("feff.*|00(?!00)...*") ? StandardCharsets.UTF_16BE : UTF_8;
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static String fallBack(byte[] bytes, Charset detected) {
    if (!detected.equals(UTF_8)) {
      throw new FaultsException(1, "the file is cut short or damaged: it is not valid " + detected);
    }
    int start = new String(bytes, UTF_8).startsWith(BYTE_ORDER_MARK) ? 3 : 0;
    return new String(bytes, start, bytes.length - start, Charset.forName("windows-1252"));
  }
}
