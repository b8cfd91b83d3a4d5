package io.segmenta.support.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps the published schema in step with the keys. {@code -Dschema} writes it anew. */
class SchemaTest {
  private static final Path PUBLISHED =
      Path.of("../../distribution/src/main/schema/segmenta.schema.json");

  @Test
  void thePublishedSchemaDescribesTodaysKeys() throws IOException {
    if (System.getProperty("schema") != null) {
      Files.writeString(PUBLISHED, JsonSchema.text());
    }
    assertThat(Files.readString(PUBLISHED))
        .withFailMessage(
            "The keys have changed: run this test with -Dschema, and commit the schema")
        .isEqualTo(JsonSchema.text());
  }
}
