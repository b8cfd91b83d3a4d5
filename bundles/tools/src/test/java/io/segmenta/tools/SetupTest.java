package io.segmenta.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupTest {
  @TempDir private Path home;
  private final StringWriter output = new StringWriter();
  private String faults = "";

  @Test
  void anEmptyHomeGetsAPageOnLoopbackAndAPrivatePassword() throws IOException {
    assertThat(setup()).isZero();
    Path password = home.resolve("etc/web.password");
    assertThat(Files.readString(password)).matches("[a-z2-9]{4}(-[a-z2-9]{4}){3}\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(password)))
        .isEqualTo("rw-------");
    assertThat(output.toString())
        .contains("http://127.0.0.1:8080/", Files.readString(password))
        .contains("ssh -L 8080:127.0.0.1:8080", "--listen 0.0.0.0:8080");
    assertThat(home.resolve("etc/segmenta.yaml"))
        .content()
        .contains(
            "web:\n  listen: \"127.0.0.1:8080\"\n  password-file: etc/web.password\n  edit: true\n");
  }

  @Test
  void anAddressAndAPasswordThatAreThereStayUnlessAnAddressIsAskedFor() throws IOException {
    String text = "web:   # mine\r\n  listen: 127.0.0.1:81\r\n  password-file: secret\r\n";
    Path file = write(text);
    Files.writeString(home.resolve("secret"), "hush-hush\n");
    assertThat(setup()).isZero();
    assertThat(file).content().isEqualTo(text + "  edit: true\r\n");
    assertThat(output.toString()).contains(":81/", "as before").doesNotContain("hush");
    assertThat(setup("--listen", "0.0.0.0:82")).isZero();
    assertThat(file).content().contains("listen: \"0.0.0.0:82\"");
    assertThat(home.resolve("etc/web.password")).doesNotExist();
  }

  @Test
  void aBrokenFileOrAddressChangesNothing() throws IOException {
    Path file = write("displays: {\n");
    assertThat(setup()).isEqualTo(1);
    assertThat(setup("--listen", "everywhere")).isEqualTo(1);
    assertThat(output.toString()).contains("segmenta.yaml:1: not valid YAML", "is written like");
    assertThat(file).hasContent("displays: {\n");
    assertThat(home.resolve("etc/web.password")).doesNotExist();
  }

  @Test
  void faultsThatKeepThePageShutAreTold() {
    faults = "segmenta.yaml:9: unknown key";
    assertThat(setup()).isEqualTo(1);
    assertThat(output.toString()).contains("Password", "once these faults are fixed", faults);
  }

  private Path write(String text) throws IOException {
    Path etc = Files.createDirectories(home.resolve("etc"));
    return Files.writeString(etc.resolve("segmenta.yaml"), text);
  }

  private int setup(String... args) {
    ToolProvider check =
        new ToolProvider() {
          @Override
          public String name() {
            return "check";
          }

          @Override
          public int run(PrintWriter out, PrintWriter err, String... none) {
            err.print(faults);
            return faults.isEmpty() ? 0 : 1;
          }
        };
    PrintWriter both = new PrintWriter(output);
    return new SetupTool(check, home).run(both, both, args);
  }
}
