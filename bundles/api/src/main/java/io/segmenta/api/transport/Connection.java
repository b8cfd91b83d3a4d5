package io.segmenta.api.transport;

import java.io.Closeable;
import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An open {@link Link}, which the platform owns. Calls to all connections on one physical bus come
 * one at a time. After a failure it calls {@link #recover()}, closes, and opens anew.
 */
@ConsumerType
public interface Connection extends Link, Closeable {
  /** Tries to free a stuck bus after a failure. The outcome is ignored. */
  default void recover() throws IOException {}

  /** Drops what is assumed about the bus, such as a selected channel. Called before a refresh. */
  default void forget() {}
}
