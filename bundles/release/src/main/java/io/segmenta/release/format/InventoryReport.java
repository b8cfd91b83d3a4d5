package io.segmenta.release.format;

import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The part of a gateway's inventory that a rollout reads.
 *
 * @param group empty if it takes no releases
 * @param digest that of the release which runs; empty if none does
 * @param update the signed release that it is busy with, or last rolled back
 * @param refused the last offer that it refused
 */
public record InventoryReport(
    String group, String digest, Optional<Progress> update, Optional<Progress> refused) {
  /** A digest or a ticket. Nobody signs a ticket, and yet it goes into the ledger. */
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9_-]{1,64}");

  /** Reads what it can of an inventory, which anybody may have published. */
  public static InventoryReport read(Cursor inventory) {
    return new InventoryReport(
        inventory.get("group").text().orElse(""),
        word(inventory.get("digest")),
        Progress.read(inventory.get("update")),
        Progress.read(inventory.get("refused")));
  }

  /** Returns its keys of the inventory. */
  public Map<String, Object> toJson() {
    return Json.object(
        "group", Optional.of(group).filter(text -> !text.isEmpty()),
        "digest", Optional.of(digest).filter(text -> !text.isEmpty()),
        "update", update.map(Progress::toJson),
        "refused", refused.map(Progress::toJson));
  }

  static String word(Cursor at) {
    return at.text().filter(WORD.asMatchPredicate()).orElse("");
  }
}
