package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.segmenta.support.der.Der;
import java.security.PublicKey;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import javax.security.auth.x500.X500Principal;

/** Writes a minimal X.509 certificate of RFC 5280, 4.1. The JDK has no public API for that. */
final class SelfSignedCertificate {

  /** The AlgorithmIdentifier of Ed25519, 1.3.101.112, from RFC 8410, 3. */
  private static final String ED25519 = "300506032b6570";

  private SelfSignedCertificate() {}

  /** Returns a certificate in DER that never expires. */
  static byte[] of(PublicKey key, String commonName, UnaryOperator<byte[]> signer) {
    byte[] algorithm = HexFormat.of().parseHex(ED25519);
    byte[] name = new X500Principal("CN=" + commonName).getEncoded();
    byte[] validity =
        Der.encode(
            Der.SEQUENCE,
            Der.encode(Der.UTC_TIME, "700101000000Z".getBytes(US_ASCII)),
            Der.encode(Der.GENERALIZED_TIME, "99991231235959Z".getBytes(US_ASCII)));
    byte[] serial = Der.encode(Der.INTEGER, new byte[] {1});
    byte[] body =
        Der.encode(Der.SEQUENCE, serial, algorithm, name, validity, name, key.getEncoded());
    byte[] noUnusedBits = {0};
    return Der.encode(
        Der.SEQUENCE,
        body,
        algorithm,
        Der.encode(Der.BIT_STRING, noUnusedBits, signer.apply(body)));
  }
}
