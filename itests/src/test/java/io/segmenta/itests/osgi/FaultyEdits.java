package io.segmenta.itests.osgi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.gateway.Rejection;
import io.segmenta.itests.harness.TestHome;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.osgi.framework.BundleContext;

/** Breaks the files of a {@link ThreeDigits} home as people do, and mends them again. */
final class FaultyEdits {
  private static final String CONFIGURATION = "etc/segmenta.yaml";
  private static final String PANEL = "etc/panels/three.yaml";

  private record Edit(String file, String pattern, String replacement) {}

  private static final List<Edit> EDITS =
      List.of(
          new Edit(CONFIGURATION, "(?s).+", ""),
          new Edit(CONFIGURATION, "(?s)panel:.*", "pan"),
          new Edit(CONFIGURATION, "refresh", "refesh"),
          new Edit(CONFIGURATION, "chip: ", "chip: x"),
          new Edit(CONFIGURATION, "panel: three", "panel: tree"),
          new Edit(PANEL, "digits", "digist"),
          new Edit(PANEL, "\\[2,", "[999,"));

  private final TestHome home;
  private final Exam exam;
  private final String configuration;
  private final String panel;

  FaultyEdits(TestHome home, Exam exam) throws IOException {
    this.home = home;
    this.exam = exam;
    configuration = Files.readString(home.file(CONFIGURATION));
    panel = Files.readString(home.file(PANEL));
  }

  /** Mends the last fault, mostly makes another, and says what it did. */
  String next(Random random) {
    home.configure(configuration).panel("three", panel);
    if (random.nextInt(3) == 0) {
      assertThat(reload()).isEmpty();
      return "mend the files";
    }
    Edit edit = EDITS.get(random.nextInt(EDITS.size()));
    String sound = edit.file().equals(PANEL) ? panel : configuration;
    home.write(edit.file(), sound.replaceFirst(edit.pattern(), edit.replacement()).getBytes(UTF_8));
    assertThat(reload()).as("the rejection of %s", edit).isPresent();
    return edit.toString();
  }

  private Optional<Rejection> reload() {
    BundleContext context = exam.context();
    return Exam.patiently()
        .ignoreExceptions()
        .until(
            () -> context.getService(context.getServiceReference(ConfigurationFiles.class)),
            files -> files != null)
        .reload();
  }
}
