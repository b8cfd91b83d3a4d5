package io.segmenta.config;

import java.util.Map;

/**
 * The gateway's own files as they were when they last ran.
 *
 * @param text the text of segmenta.yaml
 * @param panels each one's text, by its file name
 */
record OwnFiles(String text, Map<String, String> variables, Map<String, String> panels) {
  @Override
  public String toString() {
    // Not the text or the variables, which may hold a password.
    return "segmenta.yaml and " + panels.keySet();
  }
}
