package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.Outcome;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.OutsideTool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What dpkg and Debian's other tools make of the package. */
class DebianIT {
  private static final String DEB = PackagesIT.DEB.toString();

  @TempDir Path folder;

  @Test
  void installingMakesTheUserAndJoinsTheGroupsThatExist() throws IOException {
    DebianRoot system = DebianRoot.in(folder);

    assertThat(system.dpkg("--install", DEB))
        .containsSubsequence(
            "--system",
            "segmenta i2c",
            "segmenta gpio",
            "chown segmenta:segmenta /var/lib/segmenta/data")
        .doesNotContain("segmenta spi");
    assertThat(system.serviceIs("enabled")).isTrue();
    assertThat(system.serviceIs("active")).isTrue();
  }

  @Test
  void installingAfterRemovingStartsTheServiceAndKeepsTheFolderAsSetupLeftIt() throws IOException {
    DebianRoot system = DebianRoot.in(folder);
    system.dpkg("--install", DEB);
    system.dpkg("--remove", "segmenta");
    assertThat(system.serviceIs("active")).isFalse();

    assertThat(system.dpkg("--install", DEB)).doesNotContain("chmod 750 /etc/segmenta\n");
    assertThat(system.serviceIs("active")).isTrue();
  }

  @Test
  void anUpgradeRestartsARunningServiceAndLeavesAStoppedOrDisabledOneSo() throws IOException {
    DebianRoot system = DebianRoot.in(folder);
    system.dpkg("--install", DEB);
    assertThat(system.dpkg("--install", DEB)).contains("restart segmenta.service");

    system.serviceIsNoLonger("active");
    system.dpkg("--install", DEB);
    assertThat(system.serviceIs("active")).isFalse();

    system.serviceIsNoLonger("enabled");
    system.dpkg("--remove", "segmenta");
    system.dpkg("--install", DEB);
    assertThat(system.serviceIs("enabled")).isFalse();
    assertThat(system.serviceIs("active")).isFalse();
  }

  @Test
  void lintianMissesOnlyALicence() {
    Outcome checked = Running.run(OutsideTool.find("lintian").toString(), "--allow-root", DEB);

    assertThat(checked.out().lines()).containsExactly("E: segmenta: no-copyright-file");
  }

  @Test
  void theChangelogBeginsWithThisVersion() {
    assertThat(Distribution.checkout().resolve("distribution/src/main/deb/changelog"))
        .content()
        .startsWith("segmenta (" + Distribution.version() + ") ");
  }

  @Test
  void theManualPageNamesEveryCommandAndOptionOfTheHelp() throws IOException {
    Running.run(OutsideTool.find("dpkg-deb").toString(), "-x", DEB, folder.toString()).succeeded();
    Path page = folder.resolve("usr/share/man/man1/segmenta.1.gz");
    String text =
        Running.run("gzip", "-dc", page.toString()).succeeded().replaceAll("\\\\(f.)?", "");
    String help = TestHome.in(folder).run("--help").succeeded();

    assertThat(found("(?m)(?<=^  )[a-z]+", help))
        .contains("run", "fleet")
        .allSatisfy(command -> assertThat(text).contains("\n.TP\n" + command + " "));
    assertThat(text).contains(found("--[a-z-]+", help));
    assertThat(Files.readString(Distribution.checkout().resolve("docs/command-line.md")))
        .contains(found("--[a-z-]+", help));
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }
}
