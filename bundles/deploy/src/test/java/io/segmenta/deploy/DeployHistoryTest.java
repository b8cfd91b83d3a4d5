package io.segmenta.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeployHistoryTest {
  @TempDir private Path folder;

  @Test
  void aHistoryThatHasNotReachedTheDiskDoesNotReplaceTheOldOne() throws IOException {
    String old = "0\\ deploy/a.jar=false NEW 1 a";
    Path file = Files.writeString(folder.resolve("history.properties"), old);
    // This device takes every write, and refuses to sync.
    Files.createSymbolicLink(Path.of(file + ".new"), Path.of("/dev/null"));

    new DeployHistory(file).write(List.of());

    assertThat(file).hasContent(old);
  }
}
