package io.segmenta.deploy;

/** Hears why a file is not deployed. */
interface Complaints {
  void complain(String file, String cause);
}
