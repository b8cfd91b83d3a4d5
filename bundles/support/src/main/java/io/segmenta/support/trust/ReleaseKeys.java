package io.segmenta.support.trust;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.interfaces.EdECPublicKey;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads release keys from PEM files. A certificate only carries its key: its names and dates are
 * ignored, since a board with no battery may think that it is 1970.
 */
public final class ReleaseKeys {
  private ReleaseKeys() {}

  /**
   * Returns the keys of a file that a gateway is to trust.
   *
   * @throws RefusedException if it holds none, a damaged one, or a private key
   */
  public static List<PublicKey> trusted(Path file) {
    String text = text(file);
    if (text.contains("PRIVATE KEY-----")) {
      throw fault(file, "holds a private key, which must not be on a gateway; use release.pem");
    }
    return keys(file, text);
  }

  /**
   * Returns the keys of the certificates in a file's text.
   *
   * @throws RefusedException if it holds none, or a damaged one
   */
  public static List<PublicKey> keys(Path file, String text) {
    List<PublicKey> keys = new ArrayList<>();
    try {
      for (byte[] block : blocks(text, "CERTIFICATE")) {
        keys.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(block))
                .getPublicKey());
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw fault(file, "holds a damaged certificate");
    }
    if (keys.isEmpty()) {
      throw fault(file, "holds no certificate; 'segmenta release keygen' makes one");
    }
    if (!keys.stream().allMatch(ReleaseKeys::isEd25519)) {
      throw fault(file, "holds a key that is not Ed25519; 'segmenta release keygen' makes one");
    }
    return keys;
  }

  /**
   * Returns the contents of the PEM blocks with this label.
   *
   * @throws IllegalArgumentException if one is not Base64
   */
  public static List<byte[]> blocks(String text, String label) {
    return Pattern.compile("-----BEGIN " + label + "-----([^-]*)")
        .matcher(text)
        .results()
        .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
        .toList();
  }

  /**
   * Returns a file's text.
   *
   * @throws RefusedException with the file's name, if it cannot be read
   */
  public static String text(Path file) {
    try {
      return TextFiles.read(file);
    } catch (FaultsException e) {
      throw new RefusedException(Words.oneLine(file + ": " + e.faults().get(0).cause()));
    }
  }

  private static boolean isEd25519(PublicKey key) {
    return key instanceof EdECPublicKey edwards && edwards.getParams().getName().equals("Ed25519");
  }

  private static RefusedException fault(Path file, String cause) {
    return new RefusedException(Words.oneLine(file + " " + cause));
  }
}
