package io.segmenta.support.watch;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test watches {@code home/etc}, and the task reads {@code a.yaml} in it. */
class FileWatchTest {
  private static final String MISSING = "missing";

  @TempDir private Path root;
  @AutoClose private FileWatch watch;
  private final AtomicInteger runs = new AtomicInteger();
  private volatile String seen = "";

  @BeforeEach
  void start() {
    watch =
        new FileWatch(
            "test",
            Duration.ofMillis(10),
            Map.of(root.resolve("home/etc"), name -> name.endsWith(".yaml")),
            this::read);
    watch.start();
  }

  @Test
  void aFolderThatComesLaterIsFollowed() throws IOException {
    expectEditsOf("home/etc/a.yaml");
  }

  @Test
  void aFolderBehindALinkMayBeRenamedAwayOrDeleted() throws IOException {
    link("home/etc", "../system/etc/segmenta");
    expectEditsOf("system/etc/segmenta/a.yaml");

    Files.move(root.resolve("system/etc/segmenta"), root.resolve("system/etc/old"));
    expect(MISSING);
    expectEditsOf("system/etc/segmenta/a.yaml");

    Files.delete(root.resolve("system/etc/segmenta/a.yaml"));
    Files.delete(root.resolve("system/etc/segmenta"));
    expect(MISSING);
    expectEditsOf("system/etc/segmenta/a.yaml");

    Files.move(root.resolve("system"), root.resolve("old"));
    expect(MISSING);
    expectEditsOf("system/etc/segmenta/a.yaml");
  }

  @Test
  void aLinkedFileIsFollowedThroughEveryLinkOnItsWay() throws IOException {
    link("home/etc/a.yaml", root.resolve("current/real.conf").toString());
    link("current", "./one");
    expectEditsOf("one/real.conf");

    link("current", "two");
    expect(MISSING);
    expectEditsOf("two/real.conf");

    write("two/next", "renamed");
    Files.move(root.resolve("two/next"), root.resolve("two/real.conf"), ATOMIC_MOVE);
    expect("renamed");
  }

  @Test
  void aLoopOfLinksIsSurvived() throws IOException {
    link("home/etc/a.yaml", "b");
    link("home/etc/b", "a.yaml");
    expect(MISSING);

    Files.delete(root.resolve("home/etc/b"));
    expectEditsOf("home/etc/b");
  }

  @Test
  void aFolderThatCannotBeWatchedIsPolled() throws IOException {
    link("home/etc", "etc");
    expect(MISSING);
    runs.set(0);

    await().atMost(Duration.ofMinutes(1)).until(() -> runs.get() > 0);
  }

  @Test
  void otherFilesAndFoldersThatWereLeftWakeNobody() throws IOException {
    link("home/etc", "../one");
    expectEditsOf("one/a.yaml");
    link("home/etc", "../two");
    expectEditsOf("two/a.yaml");
    await().during(Duration.ofMillis(200)).until(() -> runs.getAndSet(0) == 0);

    write("one/a.yaml", "left");
    write("two/bus.trace", "other");
    write("home/state.json", "on the way");

    await().during(Duration.ofMillis(200)).untilAsserted(() -> assertThat(runs).hasValue(0));
  }

  @Test
  void theEarliestCallCounts() {
    watch.callWithin(Duration.ofDays(1));
    watch.callWithin(Duration.ofMillis(1));
    watch.callWithin(Duration.ofDays(1));

    expect(MISSING);
  }

  private void expectEditsOf(String file) throws IOException {
    for (String edit : new String[] {"made " + file, "edited " + file}) {
      write(file, edit);
      expect(edit);
    }
  }

  private void expect(String text) {
    await()
        .pollInterval(Duration.ofMillis(10))
        .untilAsserted(() -> assertThat(seen).isEqualTo(text));
  }

  private void read() {
    runs.incrementAndGet();
    try {
      seen = Files.readString(root.resolve("home/etc/a.yaml"));
    } catch (IOException e) {
      seen = MISSING;
    }
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(withFolder(file), text);
  }

  private void link(String name, String target) throws IOException {
    Path link = Files.createSymbolicLink(root.resolve("link.new"), Path.of(target));
    Files.move(link, withFolder(name), ATOMIC_MOVE);
  }

  private Path withFolder(String file) throws IOException {
    Files.createDirectories(Objects.requireNonNull(root.resolve(file).getParent()));
    return root.resolve(file);
  }
}
