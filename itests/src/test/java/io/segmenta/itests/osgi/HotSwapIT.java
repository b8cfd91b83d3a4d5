package io.segmenta.itests.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import io.segmenta.api.display.Display;
import io.segmenta.api.display.Plugin;
import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.sim.SimulatorListener;
import io.segmenta.itests.harness.BundleJar;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Trace;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/** The state outlives the plug-ins, and holds on to none of them. */
class HotSwapIT {
  private static final String DRIVER = "driver-bu9179x";
  private static final List<String> MODULES = Exam.baseAnd("layout", "transport-sim", DRIVER);

  @RegisterExtension final Exam exam = new Exam();
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"transport-sim", "layout", "core", "config", DRIVER})
  void theContentSurvivesARestartAndAnUpdate(String module) throws Exception {
    exam.start(ThreeDigits.meter(folder, ""), MODULES);
    exam.display("meter").show("123");
    exam.awaitGlass("meter", "123");
    exam.restart(module);
    exam.awaitGlass("meter", "123");

    exam.display("meter").show("456");
    WeakReference<ClassLoader> old = Exam.loaderOf(exam.bundle(module));
    exam.update(module);
    exam.awaitGlass("meter", "456");
    exam.display("meter").show("789");
    exam.awaitGlass("meter", "789");
    Exam.awaitCollected(List.of(old));
  }

  @ParameterizedTest
  @ValueSource(strings = {"layout", "core", "config", DRIVER})
  void theGlassDoesNotFlickerMeanwhile(String module) throws Exception {
    exam.start(ThreeDigits.meter(folder, ""), MODULES);
    exam.display("meter").show("123");
    exam.awaitGlass("meter", "123");
    List<String> seen = new CopyOnWriteArrayList<>();
    watch(seen::add);
    exam.update(module);
    exam.awaitGlass("meter", "123");
    exam.display("meter").show("456");
    exam.awaitGlass("meter", "456");
    Exam.patiently().until(() -> seen.contains("456"));
    assertThat(seen).containsExactly("456");
  }

  // Which of the core's users is told first, and so sets off its construction, varies by run.
  @Test
  void theBridgeReturnsAfterEveryRestartOfTheCore() throws Exception {
    String mqtt = "mqtt: {url: '" + TestHome.NO_BROKER + "'}";
    List<String> displays = List.of("meter bu91796 tca9548a:0x70.0@sim:desk");
    exam.start(ThreeDigits.home(folder, mqtt, "off", displays), Exam.ALL);
    for (int i = 0; i < 20; i++) {
      exam.restart(i % 2 == 0 ? "mqtt" : "transport-tca9548a");
      exam.restart("core");
      Exam.patiently().until(() -> exam.context().getServiceReference(Bridge.class) != null);
    }
  }

  @Test
  void aChipWhoseEmulatorLeavesGetsAnotherAtOnce() throws Exception {
    exam.start(ThreeDigits.meter(folder, ""), Exam.baseAnd("layout", "transport-sim"));
    Bundle rival =
        exam.deploy(
            "rival.jar",
            BundleJar.named("example.rival")
                .with(RivalEmulators.class)
                .header(Constants.BUNDLE_ACTIVATOR, RivalEmulators.class.getName())
                .importing("io.segmenta.api.sim,org.osgi.framework"));
    exam.add(DRIVER);
    exam.display("meter").show("123");
    exam.awaitGlass("meter", "123");
    assertThat((AtomicInteger) rival.getRegisteredServices()[0].getProperty("made"))
        .hasPositiveValue();

    WeakReference<ClassLoader> loader = Exam.loaderOf(rival);
    rival.uninstall();
    exam.awaitGlass("meter", "123");
    Exam.awaitCollected(List.of(loader));
  }

  @Test
  void twoHundredDriverSwapsUnderAStreamLeaveNoTrace() throws Exception {
    TestHome home = ThreeDigits.meter(folder, "trace: bus.trace");
    exam.start(home, MODULES);
    Display meter = exam.display("meter");
    meter.show(Counter.value(0));
    exam.awaitGlass("meter", Counter.value(0));
    Counter counter = new Counter(meter);
    watch(counter::saw);

    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    try (counter) {
      swap(meter, 1, 10, loaders);
      int threads = threads();
      long descriptors = descriptors();
      swap(meter, 11, 200, loaders);
      Exam.patiently()
          .untilAsserted(
              () -> {
                assertThat(threads()).as("threads").isLessThanOrEqualTo(threads + 2);
                assertThat(descriptors()).as("descriptors").isLessThanOrEqualTo(descriptors + 2);
              });
    }
    exam.awaitGlass("meter", Counter.value(counter.sent.get()));
    assertThat(counter.wrongFrames).isEmpty();
    assertThat(counter.frames.get()).isGreaterThan(50);
    assertThat(meter.health().counters().errors()).isZero();
    Exam.awaitCollected(loaders);

    exam.stop();
    assertThat(Trace.of(home.file("bus.trace")).all())
        .filteredOn(transaction -> resets(transaction.written()))
        .as("software resets, of which the start needs one")
        .hasSize(1);
  }

  /** Deploys ever newer drivers, and removes each once the next serves. The last is rolled back. */
  private void swap(Display meter, int first, int last, List<WeakReference<ClassLoader>> loaders)
      throws BundleException {
    Bundle previous = null;
    for (int i = first; i <= last; i++) {
      Bundle next = exam.deploy(i + ".jar", BundleJar.shipped(DRIVER).version("900.0." + i));
      loaders.add(Exam.loaderOf(next));
      awaitServing(meter, next);
      if (previous != null) {
        previous.uninstall();
      }
      previous = next;
    }
    previous.uninstall();
    awaitServing(meter, exam.bundle(DRIVER));
  }

  private static void awaitServing(Display meter, Bundle driver) {
    Optional<String> version = Optional.of(driver.getVersion().toString());
    Exam.patiently().until(() -> meter.state().driver().map(Plugin::version), version::equals);
    long frames = meter.health().counters().frames();
    Exam.patiently().until(() -> meter.health().counters().frames() > frames + 1);
  }

  private void watch(Consumer<String> eye) {
    SimulatorListener listener = chip -> eye.accept(ThreeDigits.read(chip.picture()));
    exam.context().registerService(SimulatorListener.class, listener, null);
  }

  /** Tells whether the commands of a transaction include ICSET with its reset bit. */
  private static boolean resets(byte[] transaction) {
    for (byte command : transaction) {
      if ((command & 0b0111_1010) == 0b0110_1010) {
        return true;
      }
      if (command >= 0) {
        break;
      }
    }
    return false;
  }

  private static int threads() {
    return ManagementFactory.getThreadMXBean().getThreadCount();
  }

  private static long descriptors() {
    return ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
        .getOpenFileDescriptorCount();
  }

  /** Shows one value after another, and notes each frame that is not a later one of them. */
  private static final class Counter implements AutoCloseable {
    final AtomicInteger sent = new AtomicInteger();
    final AtomicInteger frames = new AtomicInteger();
    final List<String> wrongFrames = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private int shown;

    Counter(Display display) {
      timer.scheduleWithFixedDelay(
          () -> display.show(value(sent.incrementAndGet())), 50, 3, TimeUnit.MILLISECONDS);
    }

    static String value(int index) {
      return Integer.toString(100 + index * 113 % 900);
    }

    synchronized void saw(String frame) {
      frames.incrementAndGet();
      IntStream.rangeClosed(shown + 1, sent.get())
          .filter(index -> value(index).equals(frame))
          .findFirst()
          .ifPresentOrElse(index -> shown = index, () -> wrongFrames.add(frame));
    }

    @Override
    public void close() throws InterruptedException {
      timer.shutdown();
      assertThat(timer.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }
  }
}
