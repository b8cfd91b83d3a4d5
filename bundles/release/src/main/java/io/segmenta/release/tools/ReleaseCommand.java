package io.segmenta.release.tools;

import io.segmenta.api.input.RefusedException;
import io.segmenta.release.format.ReleaseFile;
import io.segmenta.release.format.SigningKey;
import io.segmenta.support.cli.Runner;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Makes keys, and leads to the commands that sign and push releases. */
@Command(name = "segmenta release", description = "Signs releases, and rolls them out.")
final class ReleaseCommand {
  private final PrintWriter out;

  private ReleaseCommand(PrintWriter out) {
    this.out = out;
  }

  static int run(
      BuildCommand build, PushCommand push, PrintWriter out, PrintWriter err, String... args) {
    CommandLine command = new CommandLine(new ReleaseCommand(out));
    return Runner.run(command.addSubcommand(build).addSubcommand(push), out, err, args);
  }

  /** Reads a release, or refuses it by its file's name. */
  static ReleaseFile read(Path file) {
    try {
      return ReleaseFile.read(file);
    } catch (IOException e) {
      throw new RefusedException(Words.oneLine(file + " cannot be read: " + Words.cause(e)));
    } catch (RefusedException e) {
      throw new RefusedException(Words.oneLine(file + " is refused: " + e.getMessage()));
    }
  }

  @Command(description = "Writes a private release.key, and the release.pem that gateways trust.")
  void keygen(@Parameters(paramLabel = "DIR", description = "The folder for both.") Path folder) {
    SigningKey key;
    try {
      key = SigningKey.generate(folder);
    } catch (IOException e) {
      throw new RefusedException(
          Words.oneLine(folder + " cannot be written to: " + Words.cause(e)));
    }
    out.println("Made the key " + key.id() + ".");
    out.println("Keep " + folder.resolve(SigningKey.KEY_FILE) + " secret: it signs releases.");
    out.println("Copy " + folder.resolve(SigningKey.CERTIFICATE_FILE) + " to each gateway.");
  }
}
