package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * A manifest's text with a signature that is yet to be checked. The text is read only after that.
 *
 * @param key the signer's public key as in a certificate, in Base64
 * @param signature Ed25519 over the text's UTF-8, in Base64
 */
public record SignedManifest(String text, String key, String signature) {
  static final String ALGORITHM = "Ed25519";

  /** Enough digits to tell an operator's few keys apart. Trust goes by the whole key. */
  private static final int KEY_ID_DIGITS = 16;

  public SignedManifest {
    // A lone surrogate is encoded as '?', so it would pass the check in place of a signed '?'.
    text = new String(text.getBytes(UTF_8), UTF_8);
  }

  /** Returns what tells this release from all others. */
  public String digest() {
    return Sha256.of((key + "\n" + text).getBytes(UTF_8));
  }

  /** Returns the short name of the signer's key. */
  public String keyId() {
    return keyId(key);
  }

  static String keyId(String key) {
    return Sha256.of(key.getBytes(UTF_8)).substring(0, KEY_ID_DIGITS);
  }

  /**
   * Returns the manifest, if one of these keys signed it.
   *
   * @throws RefusedException if not, or if it breaks a limit
   */
  public Manifest verify(List<PublicKey> trusted) {
    if (trusted.stream().map(SignedManifest::encode).noneMatch(key::equals)) {
      throw new RefusedException("it is signed by an unknown key, " + keyId());
    }
    return verifyIntegrity();
  }

  /**
   * Returns the manifest, if it has not changed since it was signed, by whichever key.
   *
   * @throws RefusedException if not, or if it breaks a limit
   */
  public Manifest verifyIntegrity() {
    if (!matches()) {
      throw new RefusedException("its signature does not match: it was changed after signing");
    }
    return Manifest.parse(text);
  }

  static SignedManifest read(String text, Cursor at) {
    String key = at.get("key").text().orElse("");
    String signature = at.get("signature").text().orElse("");
    if (key.isEmpty() || signature.isEmpty()) {
      throw new RefusedException("it has no signature");
    }
    return new SignedManifest(text, key, signature);
  }

  Map<String, Object> signatureJson() {
    return Json.object("key", key, "signature", signature);
  }

  static String encode(PublicKey key) {
    return Base64.getEncoder().encodeToString(key.getEncoded());
  }

  boolean matches() {
    try {
      X509EncodedKeySpec signer = new X509EncodedKeySpec(Base64.getDecoder().decode(key));
      Signature check = Signature.getInstance(ALGORITHM);
      check.initVerify(KeyFactory.getInstance(ALGORITHM).generatePublic(signer));
      check.update(text.getBytes(UTF_8));
      return check.verify(Base64.getDecoder().decode(signature));
    } catch (GeneralSecurityException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // The JDK answers a malformed key or signature with any of these.
      return false;
    }
  }
}
