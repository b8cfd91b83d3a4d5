package io.segmenta.release.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.internal.config.Part;
import io.segmenta.internal.config.Part.Kind;
import io.segmenta.internal.config.Part.Origin;
import io.segmenta.support.json.Json;
import io.segmenta.support.tree.Cursor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class InventoryContentsTest {
  private static InventoryContents read(String json) {
    return InventoryContents.read(Cursor.root(Json.parse(json)));
  }

  @Test
  void anOverrideIsToldEvenAmongTooManyParts() {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      parts.add(new Part(Kind.VALUE, "value" + i, "etc/segmenta.yaml", Origin.OWN));
    }
    Part override = new Part(Kind.VALUE, "power", "etc/segmenta.yaml", Origin.OVERRIDE);
    parts.add(override);

    String json = Json.write(InventoryContents.of(parts).toJson());

    assertThat(json).hasSizeLessThan(64_000);
    assertThat(read(json).own()).contains(override);
    assertThat(read(json).configured()).isTrue();
    assertThat(read(json).format()).isEqualTo(2);
  }

  @Test
  void aReleaseOfPanelsAloneConfiguresNothing() {
    Part panel = new Part(Kind.PANEL, "glass", "data/release/panels/glass.yaml", Origin.RELEASE);

    assertThat(InventoryContents.of(List.of(panel)))
        .isEqualTo(new InventoryContents(2, false, List.of()));
  }

  @Test
  void anEarlierGatewayTellsOfItsWorkingJarsOnly() {
    String inventory =
        """
        {"bundles": [
          {"name": "a", "origin": "release"}, {"name": "a", "origin": "deploy"},
          {"name": "b", "origin": "shipped"}, {"name": "b", "origin": "deploy"},
          {"name": "c", "origin": "deploy", "problem": "it throws"}]}
        """;

    assertThat(read(inventory))
        .isEqualTo(
            new InventoryContents(
                1,
                false,
                List.of(
                    new Part(Kind.BUNDLE, "a", "deploy/", Origin.OVERRIDE),
                    new Part(Kind.BUNDLE, "b", "deploy/", Origin.OWN))));
  }
}
