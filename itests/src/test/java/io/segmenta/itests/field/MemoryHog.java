package io.segmenta.itests.field;

/** A component that asks for more memory than there is. */
public final class MemoryHog {
  final long[] hoard = new long[64 << 20];
}
