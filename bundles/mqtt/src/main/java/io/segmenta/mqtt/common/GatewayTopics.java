package io.segmenta.mqtt.common;

import java.util.Optional;
import java.util.Set;

/**
 * The gateway's own topics.
 *
 * @param base the topic above them all
 */
public record GatewayTopics(String base) {
  public static final String ONLINE = "online";
  public static final String OFFLINE = "offline";

  private static final Set<String> OF_GATEWAY =
      Set.of("status", "error", "health", "echo", "inventory", "inventory/get");
  private static final Set<String> OF_DISPLAY = Set.of("state", "availability", "error");
  private static final Set<String> PLAIN_COMMANDS = Set.of("set", "notify", "dismiss");

  /** The parts of a topic under the base: {@code meter} and {@code icon/bell/set}. */
  public record Address(String display, String rest) {
    public boolean isCommand() {
      return rest.endsWith("/set") || PLAIN_COMMANDS.contains(rest);
    }

    /** Tells whether the gateway publishes on it. */
    public boolean isOutput() {
      return OF_DISPLAY.contains(rest)
          || (rest.startsWith("key/") && rest.lastIndexOf('/') == "key".length());
    }
  }

  public String status() {
    return base + "/status";
  }

  /** Returns the topic on which the gateway sends messages to itself. */
  public String echo() {
    return base + "/echo";
  }

  public String health() {
    return base + "/health";
  }

  /** Returns the topic on which the gateway lists its software. */
  public String inventory() {
    return base + "/inventory";
  }

  /** Returns one of a display's topics. */
  public String of(String display, String rest) {
    return base + "/" + display + "/" + rest;
  }

  public boolean isUnderBase(String topic) {
    return topic.startsWith(base) && topic.startsWith("/", base.length());
  }

  /** Returns the parts of a topic that could be a display's. */
  public Optional<Address> address(String topic) {
    int slash = isUnderBase(topic) ? topic.indexOf('/', base.length() + 1) : -1;
    return slash < 0 || isOfGateway(topic)
        ? Optional.empty()
        : Optional.of(
            new Address(topic.substring(base.length() + 1, slash), topic.substring(slash + 1)));
  }

  /** Tells whether the gateway publishes on a topic, or takes commands from it. */
  public boolean isOwn(String topic) {
    return isOfGateway(topic)
        || address(topic).filter(address -> address.isCommand() || address.isOutput()).isPresent();
  }

  private boolean isOfGateway(String topic) {
    return isUnderBase(topic) && OF_GATEWAY.contains(topic.substring(base.length() + 1));
  }
}
