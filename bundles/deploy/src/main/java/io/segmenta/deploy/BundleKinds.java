package io.segmenta.deploy;

import io.segmenta.api.driver.Driver;
import io.segmenta.api.transport.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

final class BundleKinds {
  private static final String DRIVER = Driver.class.getName();

  private BundleKinds() {}

  /** Tells whether a bundle declares a driver, as bnd has it do, or has registered one. */
  static boolean isDriver(Bundle bundle) {
    ServiceReference<?>[] services = bundle.getRegisteredServices();
    return header(bundle, Constants.PROVIDE_CAPABILITY).contains(DRIVER)
        || (services != null
            && Arrays.stream(services)
                .map(service -> List.of((String[]) service.getProperty(Constants.OBJECTCLASS)))
                .anyMatch(types -> types.contains(DRIVER)));
  }

  /**
   * Tells whether a bundle can affect a command such as {@code check}: as a driver, a transport or
   * a library.
   */
  static boolean servesTools(Bundle bundle) {
    String imports = header(bundle, Constants.IMPORT_PACKAGE);
    return isDriver(bundle)
        || imports.contains(Driver.class.getPackageName())
        || imports.contains(Transport.class.getPackageName())
        || (header(bundle, Constants.BUNDLE_ACTIVATOR) + header(bundle, "Service-Component"))
            .isEmpty();
  }

  private static String header(Bundle bundle, String name) {
    return Objects.requireNonNullElse(bundle.getHeaders("").get(name), "");
  }
}
