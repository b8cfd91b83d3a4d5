package io.segmenta.shell;

import java.io.Closeable;
import java.util.List;

/** Answers the requests of one client. */
interface Conversation extends Closeable {
  Reply answer(String kind, List<String> words);

  @Override
  default void close() {}
}
