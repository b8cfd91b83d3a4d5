package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.Map;

/**
 * The message that asks a gateway to run a release.
 *
 * @param ticket names one run of {@code push}, so that it can tell answers from older reports
 */
public record Offer(SignedManifest signed, String ticket) {
  /**
   * Reads one, without checking its signature.
   *
   * @throws RefusedException if it has none
   */
  public static Offer parse(byte[] payload) {
    Cursor root;
    try {
      root = Cursor.root(Json.parse(new String(payload, UTF_8)));
    } catch (RefusedException e) {
      throw new RefusedException("it has no signature: " + e.getMessage());
    }
    return new Offer(
        SignedManifest.read(root.get("manifest").text().orElse(""), root),
        InventoryReport.word(root.get("ticket")));
  }

  public byte[] toBytes() {
    Map<String, Object> json = signed.signatureJson();
    json.putAll(Json.object("ticket", ticket, "manifest", signed.text()));
    return Json.write(json).getBytes(UTF_8);
  }
}
