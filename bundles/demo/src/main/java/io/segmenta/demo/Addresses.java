package io.segmenta.demo;

import static java.util.Objects.requireNonNull;

import io.segmenta.api.gateway.Gateway;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.osgi.framework.BundleContext;

/**
 * Where the launcher has put the demo.
 *
 * @param brokerPort the embedded broker's port on {@link #HOST}
 * @param page the web page's address, ending in a slash
 * @param configuration the file that the gateway is following
 */
record Addresses(int brokerPort, URI page, Path configuration) {
  static final String HOST = "127.0.0.1";

  static Addresses of(BundleContext context) {
    return new Addresses(
        Integer.parseInt(property(context, "segmenta.demo.broker.port")),
        URI.create(property(context, "segmenta.demo.web.url")),
        Path.of(property(context, Gateway.HOME), "etc", "segmenta.yaml"));
  }

  private static String property(BundleContext context, String name) {
    return requireNonNull(context.getProperty(name), "only `segmenta demo` runs this bundle");
  }

  /** Returns what a newcomer needs to know, in lines that fit 80 columns. */
  List<String> welcome(String baseTopic) {
    return List.of(
        "Segmenta demo on simulated chips. Web page: " + page + "  Stop: Ctrl+C",
        "Edit it live, or copy it: " + configuration,
        "Write on the sign from the web page, or from another terminal with either of",
        "  mosquitto_pub -h %s -p %d -t %s/sign/text/set -m 23.5"
            .formatted(HOST, brokerPort, baseTopic),
        "  curl -d 'GOOD MORNING' " + page + "api/displays/sign/text/set");
  }

  boolean isPageUp() {
    try (Socket probe = new Socket(page.getHost(), page.getPort())) {
      return probe.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }
}
