package io.segmenta.transport.tca9548a;

import io.segmenta.api.display.Description;
import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.transport.Endpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** As much of the core's services as the transport asks for. */
final class Platform implements io.segmenta.api.gateway.Memory {
  final List<Endpoint> configured = new ArrayList<>();
  final Map<String, String> saved = new HashMap<>();
  private final Map<String, String> kept = new HashMap<>();
  int changesToSave;

  /** Returns a transport as a start or a swap of the bundle makes one. */
  Tca9548aTransport newTransport() {
    Tca9548aTransport transport = new Tca9548aTransport();
    transport.memory = this;
    transport.gateway =
        stub(
            Gateway.class,
            Map.of("displays", () -> configured.stream().map(Platform::display).toList()));
    return transport;
  }

  private static Display display(Endpoint at) {
    Description description =
        new Description(
            "chip", at.bus(), Optional.of(at), Optional.empty(), "", Optional.empty(), List.of());
    return stub(Display.class, Map.of("id", () -> "other", "description", () -> description));
  }

  private static <T> T stub(Class<T> type, Map<String, Supplier<?>> answers) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answers.get(method.getName()).get()));
  }

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(saved.getOrDefault(key, kept.get(key)));
  }

  @Override
  public void save(String key, String value) {
    changesToSave++;
    saved.put(key, value);
  }

  @Override
  public void keep(String key, String value) {
    kept.put(key, value);
  }

  @Override
  public void forget(String key) {
    changesToSave++;
    saved.remove(key);
  }

  @Override
  public Set<String> keys(String prefix) {
    throw new UnsupportedOperationException();
  }
}
