package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import io.segmenta.support.trust.ReleaseKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;

/** The operator's private key, with the public one that belongs to it. */
public final class SigningKey {
  public static final String KEY_FILE = "release.key";
  public static final String CERTIFICATE_FILE = "release.pem";

  private final PrivateKey privateKey;
  private final PublicKey publicKey;

  private SigningKey(PrivateKey privateKey, PublicKey publicKey) {
    this.privateKey = privateKey;
    this.publicKey = publicKey;
  }

  /**
   * Makes a key, and writes it and its certificate into a folder.
   *
   * @throws RefusedException if either file is there already
   */
  public static SigningKey generate(Path folder) throws IOException {
    Path keyFile = folder.resolve(KEY_FILE);
    Path certificateFile = folder.resolve(CERTIFICATE_FILE);
    for (Path file : List.of(keyFile, certificateFile)) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new RefusedException(
            Words.oneLine(file + " exists, and gateways may trust it; name another folder"));
      }
    }
    SigningKey key = generate();
    String certificate =
        pem(
            "CERTIFICATE",
            SelfSignedCertificate.of(key.publicKey, "Segmenta release key " + key.id(), key::sign));
    Files.createDirectories(folder);
    // Private from its first moment. The certificate goes in too, so that this one file can sign.
    Files.createFile(
        keyFile,
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Files.writeString(keyFile, pem("PRIVATE KEY", key.privateKey.getEncoded()) + certificate);
    Files.writeString(certificateFile, certificate, StandardOpenOption.CREATE_NEW);
    return key;
  }

  private static SigningKey generate() {
    try {
      KeyPair pair = KeyPairGenerator.getInstance(SignedManifest.ALGORITHM).generateKeyPair();
      return new SigningKey(pair.getPrivate(), pair.getPublic());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Reads a key. Its certificate is in the same file, or else in {@code release.pem} beside it.
   *
   * @throws RefusedException if either is missing, damaged or of another kind
   */
  public static SigningKey read(Path file) {
    String text = ReleaseKeys.text(file);
    PrivateKey privateKey = privateKey(file, text);
    Path holder = text.contains("CERTIFICATE-----") ? file : file.resolveSibling(CERTIFICATE_FILE);
    return ReleaseKeys.keys(holder, ReleaseKeys.text(holder)).stream()
        .map(publicKey -> new SigningKey(privateKey, publicKey))
        .filter(key -> key.sign("").matches())
        .findFirst()
        .orElseThrow(
            () -> new RefusedException(Words.oneLine(holder + " has no certificate of this key")));
  }

  private static PrivateKey privateKey(Path file, String text) {
    try {
      for (byte[] block : ReleaseKeys.blocks(text, "PRIVATE KEY")) {
        return KeyFactory.getInstance(SignedManifest.ALGORITHM)
            .generatePrivate(new PKCS8EncodedKeySpec(block));
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new RefusedException(Words.oneLine(file + " is damaged, or no Ed25519 key"));
    }
    throw new RefusedException(
        Words.oneLine(file + " holds no unencrypted private key; name the file " + KEY_FILE));
  }

  /** Returns the short name by which messages know this key. */
  public String id() {
    return SignedManifest.keyId(SignedManifest.encode(publicKey));
  }

  /** Signs the text of a manifest. */
  public SignedManifest sign(String text) {
    String signature = Base64.getEncoder().encodeToString(sign(text.getBytes(UTF_8)));
    return new SignedManifest(text, SignedManifest.encode(publicKey), signature);
  }

  private byte[] sign(byte[] bytes) {
    try {
      Signature signature = Signature.getInstance(SignedManifest.ALGORITHM);
      signature.initSign(privateKey);
      signature.update(bytes);
      return signature.sign();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String pem(String label, byte[] content) {
    String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
  }
}
