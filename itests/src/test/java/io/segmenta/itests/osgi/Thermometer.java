package io.segmenta.itests.osgi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.display.Display;
import io.segmenta.itests.harness.BundleJar;

/** What a user would write: a component of a bundle of their own. */
public final class Thermometer {
  static BundleJar jar() {
    String xml =
        """
        <c:component xmlns:c='http://www.osgi.org/xmlns/scr/v1.4.0' name='thermometer' init='1'>
          <implementation class='%s'/>
          <reference name='meter' interface='%s' target='(display.id=meter)' parameter='0'/>
        </c:component>
        """;
    return BundleJar.named("example.thermometer")
        .with(Thermometer.class)
        .importing("io.segmenta.api.display")
        .header("Service-Component", "thermometer.xml")
        .entry(
            "thermometer.xml",
            xml.formatted(Thermometer.class.getName(), Display.class.getName()).getBytes(UTF_8));
  }

  public Thermometer(Display meter) {
    meter.show("215");
  }
}
