package io.segmenta.support.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @Test
  void aNewFileLeavesOneOfItsNameAloneAndNoDraftBehind(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("meter.yaml");
    AtomicFiles.createNew(file, "theirs".getBytes(UTF_8));

    assertThatThrownBy(() -> AtomicFiles.createNew(file, "ours".getBytes(UTF_8)))
        .isInstanceOf(FileAlreadyExistsException.class);

    assertThat(file).hasContent("theirs");
    assertThat(folder.toFile().list()).containsExactly("meter.yaml");
  }
}
