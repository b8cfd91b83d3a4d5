package io.segmenta.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;
import org.slf4j.LoggerFactory;

/**
 * The bundles' classes that the {@link Rehearsal} has loaded. A later start loads them on a second
 * processor, ahead of the threads that need them. Each line of the file has a bundle's symbolic
 * name and a class.
 */
final class ClassList implements WeavingHook {
  private final Queue<String> lines = new ConcurrentLinkedQueue<>();

  /** Returns a list that grows with each class that a bundle loads. */
  static ClassList record(BundleContext context) {
    ClassList list = new ClassList();
    context.registerService(WeavingHook.class, list, null);
    return list;
  }

  static Path beside(Path archive) {
    return Path.of(archive.toString().replaceFirst("\\.jsa$", "") + ".list");
  }

  /** Begins in the background, if the script keeps an archive. The bundles must be resolved. */
  static void preload(BundleContext context) {
    String archive = System.getenv("SEGMENTA_ARCHIVE");
    if (archive != null && Runtime.getRuntime().availableProcessors() > 1) {
      Map<String, Bundle> bundles = new HashMap<>();
      for (Bundle bundle : context.getBundles()) {
        bundles.put(bundle.getSymbolicName(), bundle);
      }
      Thread thread =
          new Thread(() -> load(beside(Path.of(archive)), bundles), "segmenta-preloader");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void weave(WovenClass loading) {
    lines.add(
        loading.getBundleWiring().getBundle().getSymbolicName() + " " + loading.getClassName());
  }

  void write(Path file) throws IOException {
    Files.write(file, List.copyOf(lines));
  }

  // Loading runs none of a class's code, so a wrong list can only waste time.
  private static void load(Path file, Map<String, Bundle> bundles) {
    try {
      for (String line : Files.readAllLines(file)) {
        int space = line.indexOf(' ');
        Bundle bundle = bundles.get(line.substring(0, space));
        if (bundle != null) {
          bundle.loadClass(line.substring(space + 1));
        }
      }
    } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError e) {
      LoggerFactory.getLogger(ClassList.class).debug("Preloading ends early: {}", e.toString());
    }
  }
}
