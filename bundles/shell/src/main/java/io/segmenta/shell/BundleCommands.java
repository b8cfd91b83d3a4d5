package io.segmenta.shell;

import io.segmenta.api.input.RefusedException;
import java.util.List;
import org.apache.felix.service.command.Descriptor;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Outranks those of Felix's commands that would fetch code from any URL. */
public final class BundleCommands {
  static final List<String> NAMES = List.of("install", "start", "update");

  BundleCommands() {}

  @Descriptor("not here: copy the jar into deploy/")
  public void install(Object... ignored) {
    throw new RefusedException("the shell installs no code: copy the jar into deploy/");
  }

  @Descriptor("start installed bundles")
  public void start(@Descriptor("ids or symbolic names") Bundle... bundles) throws BundleException {
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }

  @Descriptor("load a bundle anew from its own jar")
  public void update(@Descriptor("id or symbolic name") Bundle bundle) throws BundleException {
    bundle.update();
  }
}
