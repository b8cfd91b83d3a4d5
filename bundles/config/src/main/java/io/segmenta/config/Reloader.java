package io.segmenta.config;

import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.support.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the files again once an edit has settled, and reports what is wrong with them. */
final class Reloader implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
  private static final Duration SETTLING = Duration.ofMillis(300);
  private static final Pattern WATCHED = Pattern.compile("(?i)etc|panels|\\.\\.data|.*\\.ya?ml");

  private final Home home;
  private final Loader loader;
  private final Problems problems;
  private final ScheduledThreadPoolExecutor timer;
  private final Optional<FolderWatch> watch;
  private @Nullable Future<?> pending;
  private volatile List<String> reported = List.of();

  Reloader(Home home, Loader loader, Problems problems) {
    this.home = home;
    this.loader = loader;
    this.problems = problems;
    timer =
        new ScheduledThreadPoolExecutor(
            1, task -> new Thread(task, "segmenta-reload"), new ThreadPoolExecutor.DiscardPolicy());
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    watch = startWatching();
  }

  /** Loads now. The caller tells the user of the faults. */
  List<String> load() {
    watchFolders();
    List<String> faults = loader.load();
    watchFolders();
    return faults;
  }

  /** Notes that the user has been told of these faults. */
  void told(List<String> faults) {
    reported = faults;
  }

  /** Tries again later if the last load failed, since a plug-in that was missing may come. */
  void retryIfFaulty(Duration delay) {
    if (loader.isFaulty()) {
      reloadIn(delay);
    }
  }

  void pluginArrived() {
    retryIfFaulty(SETTLING);
  }

  @Override
  public void close() throws IOException {
    timer.shutdownNow();
    if (watch.isPresent()) {
      watch.get().close();
    }
  }

  private synchronized void reloadIn(Duration delay) {
    if (pending != null) {
      pending.cancel(false);
    }
    pending = timer.schedule(this::reload, delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void reload() {
    try {
      List<String> faults = load();
      if (!faults.isEmpty() && !faults.equals(reported)) {
        faults.forEach(fault -> problems.report(Problem.of(fault)));
        LOG.warn("The files have faults, so the last good configuration keeps running");
      }
      reported = faults;
    } catch (RuntimeException e) {
      if (!timer.isShutdown()) {
        LOG.error("Cannot load the configuration", e);
      }
    }
  }

  private Optional<FolderWatch> startWatching() {
    try {
      return Optional.of(new FolderWatch(this::matters, () -> reloadIn(SETTLING)));
    } catch (IOException e) {
      problems.report(Problem.of("edits of the configuration need a restart: " + Words.cause(e)));
      return Optional.empty();
    }
  }

  // While there are faults any file may mend them, such as a password file that was missing.
  private boolean matters(Path name) {
    return WATCHED.matcher(name.toString()).matches()
        || realFiles().anyMatch(file -> file.endsWith(name))
        || (loader.isFaulty() && Files.exists(home.etc().resolve(name)));
  }

  private void watchFolders() {
    Stream.concat(
            Stream.of(home.root(), home.etc(), home.panels()), realFiles().map(Path::getParent))
        .distinct()
        .forEach(folder -> watch.ifPresent(it -> it.add(folder)));
  }

  /** Returns the files behind those that are symbolic links. */
  private Stream<Path> realFiles() {
    return loader.files().stream().filter(Files::isSymbolicLink).flatMap(Reloader::realPath);
  }

  private static Stream<Path> realPath(Path link) {
    try {
      return Stream.of(link.toRealPath());
    } catch (IOException dangling) {
      return Stream.empty();
    }
  }
}
