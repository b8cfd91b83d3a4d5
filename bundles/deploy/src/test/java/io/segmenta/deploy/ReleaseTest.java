package io.segmenta.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.install.BundleOrigin;
import io.segmenta.api.install.InstallFailure;
import io.segmenta.api.install.InstallListener;
import io.segmenta.api.install.InstalledBundle;
import io.segmenta.api.install.Installer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The installing path as a release uses it. */
class ReleaseTest extends OnFelix {
  @BeforeEach
  void start() throws Exception {
    ship(jar("a", "5.0.0", "shipped"));
    folder.scan();
  }

  @Test
  void theOperatorOverrulesTheReleaseAndThatWhatIsShippedWhateverTheVersion() throws Exception {
    assertThat(installer.install(release(jar("a", "3.0.0", "released")))).isEmpty();
    put("mine.jar", jar("a", "1.0.0", "mine"));
    assertThat(installer.bundles())
        .extracting(InstalledBundle::origin, InstalledBundle::serving)
        .containsExactly(
            tuple(BundleOrigin.SHIPPED, false),
            tuple(BundleOrigin.RELEASE, false),
            tuple(BundleOrigin.DEPLOY, true));
    remove("mine.jar");
    assertThat(installer.install(List.of())).isEmpty();

    assertThat(events)
        .filteredOn(event -> event.startsWith("start"))
        .containsExactly("start released", "start mine", "start released", "start shipped");
  }

  @Test
  void oneJarThatFailsTakesTheWholeReleaseBack() throws Exception {
    byte[] unchanged = jar("b", "1.0.0", "b");
    installer.install(release(unchanged, jar("a", "6.0.0", "six")));
    events.clear();

    Optional<InstallFailure> failure =
        installer.install(
            release(
                unchanged,
                jar("a", "7.0.0", "seven"),
                jar("c", "1.0.0", "c", "Behaviour", "throw")));

    assertThat(failure.orElseThrow().cause()).contains("2.jar", "out of luck");
    assertThat(failure.orElseThrow().maybeOutage()).isFalse();
    assertThat(events).containsExactly("stop six", "start seven", "stop seven", "start six");
    assertThat(installer.bundles()).hasSize(3).allMatch(bundle -> bundle.problem().isEmpty());
  }

  @Test
  void aReleaseThatLacksALibraryOrHoldsNoBundleDisturbsNothing() throws Exception {
    byte[] sound = jar("a", "6.0.0", "six");
    byte[] needy = jar("b", "1.0.0", "b", "Import-Package", "some.library");

    assertThat(installer.install(release(sound, needy)).orElseThrow().cause())
        .contains("some.library");
    assertThat(installer.install(release(sound, new byte[9])).orElseThrow().cause())
        .contains("1.jar: not a jar");
    assertThat(events).isEmpty();
  }

  @Test
  void theGatewayStartsWithTheReleaseInItsFolder() throws Exception {
    Path bundles = Files.createDirectories(home.resolve(Installer.RELEASE_BUNDLES));
    Files.write(bundles.resolve("b.jar"), jar("b", "1.0.0", "released"));
    restart();

    assertThat(events).containsExactly("start released");
  }

  @Test
  void aReleaseOutlastsFourPowerCutsAndTheFifthMayStillBeAnOutage() throws Exception {
    Path bundles = Files.createDirectories(home.resolve(Installer.RELEASE_BUNDLES));
    Files.write(bundles.resolve("b.jar"), jar("b", "1.0.0", "released"));
    for (int deaths = 0; deaths < 5; deaths++) {
      restart();
      assertThat(installer.releaseFailure()).isEmpty();
    }
    restart();

    assertThat(installer.releaseFailure().orElseThrow().maybeOutage()).isTrue();
    assertThat(events).isEmpty();
  }

  @Test
  void aListenerHearsOfChangesAndHoldsNoneUp() throws Exception {
    AtomicLong calls = new AtomicLong();
    InstallListener listener =
        () -> {
          calls.incrementAndGet();
          hang.acquireUninterruptibly();
        };
    context.registerService(InstallListener.class, listener, null);
    installer.restore(release(jar("a", "6.0.0", "six")));
    await().until(() -> calls.get() == 1);
    installer.restore(release(jar("a", "7.0.0", "seven")));
    installer.restore(List.of());
    hang.release();

    await().until(() -> calls.get() == 2);
  }

  private List<Path> release(byte[]... jars) throws IOException {
    Path files = Files.createTempDirectory(home, "release");
    List<Path> paths = new ArrayList<>();
    for (byte[] jar : jars) {
      paths.add(Files.write(files.resolve(paths.size() + ".jar"), jar));
    }
    return paths;
  }
}
