package io.segmenta.core.plugin;

import io.segmenta.support.text.Words;

/** A plug-in threw or did not return. It holds only words, which pin no class loader. */
public final class PluginException extends Exception {
  public PluginException(String whatItDid) {
    super(whatItDid, null, false, false);
  }

  public static PluginException threw(Throwable thrown) {
    return new PluginException("threw " + Words.cause(thrown));
  }

  public String whatItDid() {
    return String.valueOf(getMessage());
  }
}
