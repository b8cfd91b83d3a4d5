package io.segmenta.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.api.input.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelFolderTest {
  @TempDir private Path home;

  @ParameterizedTest
  @ValueSource(strings = {"../segmenta", "..", "a/b", "a\\b", "/a", "a.yaml", "", "a\0"})
  void refusesWhatIsNoPlainName(String name) {
    assertThatThrownBy(() -> folder().save(name, "x", true)).isInstanceOf(RefusedException.class);
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void replacesAFileOnlyWhenAskedTo() throws IOException {
    Path file = folder().save("meter", "first", false);
    for (String name : List.of("meter", "METER")) {
      assertThatThrownBy(() -> folder().save(name, "second", false))
          .hasMessage("etc/panels/meter.yaml exists already");
    }
    assertThat(file).hasContent("first");
    folder().save("METER", "third", true);
    assertThat(file).hasContent("third");
    try (Stream<Path> files = Files.list(file.getParent())) {
      assertThat(files).containsExactly(file);
    }
  }

  @Test
  void neverWritesThroughALink() throws IOException {
    Path outside = Files.writeString(home.resolve("outside"), "kept");
    Path panels = Files.createDirectory(home.resolve("panels"));
    Files.createSymbolicLink(panels.resolve("meter.yaml"), outside);
    assertThat(folder().save("meter", "new", true)).hasContent("new");
    assertThat(outside).hasContent("kept");
  }

  @Test
  void aPanelHasTheModeOfAnyNewFile() throws IOException {
    assertThat(Files.getPosixFilePermissions(folder().save("meter", "new", false)))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(home.resolve("any"))));
  }

  private PanelFolder folder() {
    return new PanelFolder(home.resolve("panels"));
  }
}
