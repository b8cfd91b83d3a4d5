package io.segmenta.launcher.control;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets a tool converse with a running gateway. It takes a request's kind and words, and returns the
 * reply's output, or throws an {@link UncheckedIOException}.
 */
public final class ControlRequests implements Function<List<String>, String> {
  private static final int REPLY_SECONDS = 30;

  private final Path home;
  private @Nullable ControlConnection gateway;

  public ControlRequests(Path home) {
    this.home = home;
  }

  @Override
  public String apply(List<String> request) {
    try {
      if (gateway == null) {
        if (Files.notExists(ControlConnection.socketOf(home))) {
          throw new IOException(
              "it runs, but has no control socket: it is still starting, or cannot write its data");
        }
        gateway = ControlConnection.to(home);
      }
      return gateway.output(request, REPLY_SECONDS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
