package io.segmenta.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.layout.Layout;
import io.segmenta.api.sim.Simulator;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Tells the user what to try, and keeps drawing every simulated glass from its emulator's RAM. */
@Component(immediate = true)
public final class Showcase {
  private static final Duration FRAME_TIME = Duration.ofMillis(100);
  private static final long START_TIMEOUT_MILLIS = 20_000;

  // These come and go when the user restarts bundles, and the screen should stay.
  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Gateway gateway;

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Simulator simulator;

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Layout layout;

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  volatile @Nullable Bridge bridge;

  private final long started = System.nanoTime();
  private final Addresses addresses;
  private final View view;
  private final Ticker ticker;
  private List<String> welcome = List.of();

  /** Starts drawing once the broker and the page are up, so that the suggested commands work. */
  @Activate
  public Showcase(BundleContext context) {
    addresses = Addresses.of(context);
    view =
        TerminalSize.measure()
            .<View>map(size -> new LiveView(Showcase::print, size, TerminalSize::measure))
            .orElseGet(() -> new PipedView(Showcase::print));
    ticker = new Ticker("demo-view", FRAME_TIME, this::draw);
  }

  private void draw() {
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    Bridge mqtt = bridge;
    if (mqtt != null && (!welcome.isEmpty() || isReady(mqtt) || millis > START_TIMEOUT_MILLIS)) {
      welcome = addresses.welcome(mqtt.baseTopic());
    }
    if (!welcome.isEmpty()) {
      view.show(welcome, glasses(millis), millis);
    }
  }

  private boolean isReady(Bridge mqtt) {
    return mqtt.problem().isEmpty() && addresses.isPageUp();
  }

  /** Returns the glasses, with those that wait for the user's text first. */
  private List<DisplayDrawing> glasses(long millis) {
    Gateway displays = gateway;
    Simulator chips = simulator;
    Layout drawer = layout;
    if (displays == null || chips == null || drawer == null) {
      return List.of();
    }
    return displays.displays().stream()
        .flatMap(display -> DisplayDrawing.of(display, chips, drawer, millis).stream())
        .sorted(Comparator.comparing(DisplayDrawing::changesByItself))
        .toList();
  }

  private static void print(String text) {
    System.out.writeBytes(text.getBytes(UTF_8));
    System.out.flush();
  }

  @Deactivate
  void deactivate() throws InterruptedException {
    ticker.stop();
    view.finish();
  }
}
