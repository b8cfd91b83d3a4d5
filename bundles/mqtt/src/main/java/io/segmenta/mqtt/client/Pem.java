package io.segmenta.mqtt.client;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.der.Der;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds certificates and private keys in PEM files, for the JDK to decode. Java 17 reads neither a
 * key as PEM nor a file that holds both, and the libraries that do are larger than this bundle.
 */
final class Pem {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private Pem() {}

  static List<Certificate> certificates(String setting, Path file) {
    List<Certificate> found = new ArrayList<>();
    Matcher block = BLOCK.matcher(Login.read(setting, file));
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      while (block.find()) {
        if (block.group(1).endsWith("CERTIFICATE")) {
          found.add(factory.generateCertificate(new ByteArrayInputStream(content(block))));
        }
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new RefusedException(setting + " " + file + " holds a damaged certificate");
    }
    if (found.isEmpty()) {
      throw new RefusedException(setting + " " + file + " holds no PEM certificate");
    }
    return found;
  }

  /** Reads the PKCS #8, PKCS #1 or SEC 1 key that belongs to a certificate's public key. */
  static PrivateKey privateKey(Path file, PublicKey owner) {
    Matcher block = BLOCK.matcher(Login.read("key-file", file));
    while (block.find()) {
      if (block.group().contains("ENCRYPTED")) {
        throw new RefusedException(
            "key-file " + file + " is encrypted; 'openssl pkey' writes a copy that is not");
      }
      if (block.group(1).endsWith("PRIVATE KEY")) {
        return decode(block, owner)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "key-file " + file + " is damaged, or is not the key of cert-file"));
      }
    }
    throw new RefusedException("key-file " + file + " holds no PEM private key");
  }

  private static Optional<PrivateKey> decode(Matcher block, PublicKey owner) {
    try {
      byte[] bytes = content(block);
      byte[] pkcs8 = block.group(1).equals("PRIVATE KEY") ? bytes : asPkcs8(bytes, owner);
      PrivateKey key =
          KeyFactory.getInstance(owner.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      return arePair(key, owner) ? Optional.of(key) : Optional.empty();
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static boolean arePair(PrivateKey key, PublicKey owner) throws GeneralSecurityException {
    String algorithm =
        Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA")
            .get(owner.getAlgorithm());
    if (algorithm == null) {
      return true;
    }
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    signature.update(owner.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(owner);
    signature.update(owner.getEncoded());
    return signature.verify(signed);
  }

  // PKCS #8 is the older formats plus the algorithm's name, with which the public key starts.
  private static byte[] asPkcs8(byte[] key, PublicKey owner) {
    byte[] info = owner.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    return Der.encode(Der.SEQUENCE, VERSION_ZERO, algorithm, Der.encode(Der.OCTET_STRING, key));
  }

  private static byte[] content(Matcher block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }
}
