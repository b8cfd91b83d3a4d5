package io.segmenta.transport.tca9548a;

import io.segmenta.api.gateway.Memory;
import io.segmenta.api.input.RefusedException;
import io.segmenta.api.transport.BusName;
import io.segmenta.api.transport.Connection;
import io.segmenta.api.transport.Endpoint;
import io.segmenta.api.transport.Opener;
import io.segmenta.api.transport.Transport;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Serves buses such as {@code tca9548a:0x70.3@i2c:1}. */
@Component(immediate = true, configurationPid = "io.segmenta.buses")
@Designate(ocd = Tca9548aTransport.Buses.class)
public final class Tca9548aTransport implements Transport {
  private final Map<BusName, MultiplexerGroup> groups = new ConcurrentHashMap<>();

  // The core offers this and takes transports. So it is optional, and this component does not
  // wait to be activated by the core, which would close the circle.
  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Memory memory;

  private volatile List<String> announced = List.of();

  @ObjectClassDefinition(name = "Segmenta buses")
  @interface Buses {
    @AttributeDefinition(
        description = "The buses of all displays, with commas between, given before any starts",
        required = false)
    String names() default "";
  }

  @Activate
  @Modified
  void configure(Map<String, Object> properties) {
    announced = List.of(String.valueOf(properties.getOrDefault("names", "")).split(","));
  }

  @Override
  public boolean serves(String scheme) {
    return scheme.equals(Channel.SCHEME);
  }

  @Override
  public String check(Endpoint endpoint) {
    Channel channel = Channel.of(endpoint.bus());
    if (!endpoint.protocol().fitsI2c()) {
      throw new RefusedException(
          "a TCA9548A switches only I2C, and this chip needs " + endpoint.protocol().needs());
    }
    Set<Integer> taken = new HashSet<>(endpoint.addresses());
    for (Channel onTheWay : Channel.along(endpoint.bus())) {
      if (!taken.add(onTheWay.multiplexer())) {
        throw new RefusedException(
            "the multiplexer at 0x%02x always answers, so nothing behind it can have that address"
                .formatted(onTheWay.multiplexer()));
      }
    }
    return channel.location();
  }

  @Override
  public Connection open(Endpoint endpoint, Opener below) throws IOException {
    Channel channel = Channel.of(endpoint.bus());
    Neighbours neighbours = Neighbours.in(below.configuredChips(), announced);
    neighbours.requireAddressesFree(endpoint);
    MultiplexerGroup group =
        groups.computeIfAbsent(
            channel.parent(),
            bus -> new MultiplexerGroup(new MultiplexerMemory(bus, () -> memory)));
    Connection device = below.open(endpoint.onParent());
    group.join(channel.multiplexer(), neighbours.multiplexersOn(channel.parent()));
    return new ChannelConnection(channel, group, device, below);
  }
}
