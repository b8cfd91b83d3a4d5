package io.segmenta.support.der;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Writes ASN.1 values by the rules of X.690, for which the JDK has no public API. */
public final class Der {
  public static final int INTEGER = 0x02;
  public static final int BIT_STRING = 0x03;
  public static final int OCTET_STRING = 0x04;
  public static final int UTC_TIME = 0x17;
  public static final int GENERALIZED_TIME = 0x18;
  public static final int SEQUENCE = 0x30;

  private static final int LONG_FORM = 0x80;

  private Der() {}

  /** Returns the tag, the length of all the parts, and then the parts. */
  public static byte[] encode(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length < LONG_FORM) {
      out.write(length);
    } else {
      int bytes = Integer.BYTES - Integer.numberOfLeadingZeros(length) / Byte.SIZE;
      out.write(LONG_FORM | bytes);
      for (int index = bytes - 1; index >= 0; index--) {
        out.write(length >> (index * Byte.SIZE));
      }
    }
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
