package io.segmenta.config;

import io.segmenta.api.input.Fault;
import io.segmenta.support.text.Words;
import java.nio.file.Path;

/** A fault in one of the files. */
record FileFault(Path file, Fault fault) {
  static String warning(Path file, int line, String cause) {
    return new FileFault(file, new Fault(line, "warning: " + cause)).toString();
  }

  @Override
  public String toString() {
    return Words.oneLine(fault.in(file));
  }
}
