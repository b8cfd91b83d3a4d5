package io.segmenta.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.edit.Trees;
import io.segmenta.support.edit.WrittenConfiguration;
import io.segmenta.support.edit.YamlPatch;
import io.segmenta.support.files.AtomicFiles;
import io.segmenta.support.keys.WebKeys;
import io.segmenta.support.protocol.ListenAddress;
import io.segmenta.support.text.TextFiles;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import io.segmenta.support.yaml.Yaml;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Turns {@code web.edit} on, with all that it needs. */
@Command(
    name = "segmenta setup",
    customSynopsis = "segmenta setup [--home DIR] [--listen ADDRESS]",
    description = "Lets the web page set the gateway up, and prints its address and password.")
final class SetupCommand implements Runnable {

  private static final String PASSWORD_FILE = "etc/web.password";
  // Lower case, and none that look alike, since it is typed on a phone.
  private static final String PASSWORD_CHARACTERS = "abcdefghjkmnpqrstuvwxyz23456789";

  /** About 79 bits. */
  private static final int PASSWORD_LENGTH = 16;

  private static final String NEW_FILE =
      """
      # Segmenta's configuration. The web page edits it, and so can you: edits apply at once.
      version: 1

      web:

      displays:
      """;

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "Where the page listens: 0.0.0.0:8080 for the whole network.")
  private @Nullable String listen;

  private final ToolProvider check;
  private final Path home;
  private final Path etc;
  private final Path file;
  private final PrintWriter out;

  SetupCommand(ToolProvider check, Path home, PrintWriter out) {
    this.check = check;
    this.home = home;
    this.out = out;
    etc = home.resolve("etc");
    file = etc.resolve("segmenta.yaml");
  }

  @Override
  public void run() {
    try {
      setUp(Optional.ofNullable(listen).map(ListenAddress::parse));
    } catch (IOException e) {
      String advice = e instanceof AccessDeniedException ? "; try it with sudo" : "";
      throw new RefusedException("cannot write to " + etc + ": " + Words.cause(e) + advice);
    }
    StringWriter faults = new StringWriter();
    if (check.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(faults)) != 0) {
      throw new RefusedException(
          "The page opens once these faults are fixed:\n" + faults.toString().strip());
    }
  }

  private void setUp(Optional<ListenAddress> asked) throws IOException {
    Files.createDirectories(etc);
    if (!Files.isWritable(etc)) {
      throw new AccessDeniedException(etc.toString());
    }
    if (Files.notExists(file)) {
      AtomicFiles.create(file, NEW_FILE.getBytes(UTF_8), "rw-r--r--");
    }
    byte[] bytes = Runner.reading(file, () -> TextFiles.bytes(file));
    String text = Runner.reading(file, () -> TextFiles.decode(bytes));
    Node tree = Runner.reading(file, () -> Yaml.parse(text));
    Runner.reading(file, () -> requireMappings(Cursor.root(tree)));
    WrittenConfiguration written = new WrittenConfiguration(tree, home);
    Cursor listen = written.at("web", "listen");
    ListenAddress address =
        asked.or(() -> listen.parsed(ListenAddress::parse)).orElse(WebKeys.LISTEN.defaultValue());
    String passwordFile =
        written.at("web", "password-file").text().filter(this::holdsPassword).orElse(PASSWORD_FILE);
    Runner.reading(file, () -> requireNoFault(listen));

    boolean service = runsAsAnotherUser();
    if (service) {
      Set<PosixFilePermission> mode = Files.getPosixFilePermissions(etc);
      mode.add(PosixFilePermission.GROUP_WRITE);
      Files.setPosixFilePermissions(etc, mode);
    }
    Optional<String> password =
        holdsPassword(passwordFile) ? Optional.empty() : Optional.of(newPassword(service));
    Node wanted =
        written
            .with("web", "listen", Optional.of(address.toString()))
            .with("web", "password-file", Optional.of(passwordFile))
            .tree();
    wanted =
        Trees.with(wanted, List.of("web", "edit"), new Node.Scalar(Node.Kind.BOOLEAN, "true", 1));
    byte[] patched = TextFiles.encodeLike(bytes, YamlPatch.apply(text, wanted));
    if (!AtomicFiles.replace(file, bytes, patched, false)) {
      throw new RefusedException(file + " was edited just now; run this again");
    }
    printInstructions(
        address, password.orElse("as before, in " + home.resolve(passwordFile)), service);
  }

  private static Cursor requireMappings(Cursor root) {
    root.entries();
    root.get("web").entries();
    return requireNoFault(root);
  }

  private static Cursor requireNoFault(Cursor at) {
    at.throwIfFaulty();
    return at;
  }

  /** Tells whether the gateway's user owns only its data, as under the Debian package. */
  private boolean runsAsAnotherUser() throws IOException {
    Path data = home.resolve("data");
    return Files.exists(data) && !Files.getOwner(data).equals(Files.getOwner(etc));
  }

  private boolean holdsPassword(String name) {
    Path path = home.resolve(name);
    return !Files.notExists(path) && !Runner.reading(path, () -> TextFiles.read(path)).isBlank();
  }

  private String newPassword(boolean forGroup) throws IOException {
    SecureRandom random = new SecureRandom();
    StringBuilder password = new StringBuilder();
    for (int i = 0; i < PASSWORD_LENGTH; i++) {
      password.append(i > 0 && i % 4 == 0 ? "-" : "");
      password.append(PASSWORD_CHARACTERS.charAt(random.nextInt(PASSWORD_CHARACTERS.length())));
    }
    AtomicFiles.create(
        home.resolve(PASSWORD_FILE),
        (password + "\n").getBytes(UTF_8),
        forGroup ? "rw-r-----" : "rw-------");
    return password.toString();
  }

  private void printInstructions(ListenAddress address, String password, boolean service) {
    out.println("Set the gateway up on its web page:\n");
    PageAddresses.of(address).forEach(url -> out.println("  Address    " + url));
    out.println("  User name  any");
    out.println("  Password   " + password + "\n");
    if (address.isLoopback()) {
      out.printf(
          """
          Only this machine can reach that address. From another one, forward the port:
            ssh -L %1$d:%2$s USER@%3$s
          Or open the page to your network, where the password travels unencrypted:
            %4$ssegmenta setup --listen 0.0.0.0:%1$d
          """,
          address.port(),
          address,
          ListenAddress.machineName().orElse("HOST"),
          service ? "sudo " : "");
    } else {
      out.println("The password travels unencrypted, so use this on a network that you trust.");
    }
    if (!service) {
      out.println("Unless the gateway is running, start it:\n  segmenta run --home " + home);
    }
  }
}
