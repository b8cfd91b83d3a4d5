package io.segmenta.transport.pi4j;

import io.segmenta.support.text.Words;
import java.util.Objects;

/** Finds the operating system's message in Pi4J's nested exceptions. */
final class ErrorMessages {
  private ErrorMessages() {}

  static String of(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Words.oneLine(Objects.requireNonNullElse(root.getMessage(), root.toString()));
  }
}
