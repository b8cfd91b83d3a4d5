package io.segmenta.transport.pi4j;

import com.pi4j.library.linuxfs.LinuxFile;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the JNI library beneath Pi4J's I²C, once, when first asked about it. */
final class I2cLibrary {
  private static final Logger LOG = LoggerFactory.getLogger(I2cLibrary.class);
  private static final String FOLDER_PROPERTY = "pi4j.library.path";
  private static final String FILE = "libpi4j-linuxfs.so";
  private static final Set<String> SHIPPED_FOR = Set.of("arm", "arm64", "aarch64");
  private static final boolean LOADED = load();

  private I2cLibrary() {}

  static boolean isLoaded() {
    return LOADED;
  }

  private static boolean load() {
    // The one lock that two versions of this bundle share: both may borrow the property.
    synchronized (System.getProperties()) {
      String folder = System.getProperty(FOLDER_PROPERTY, "");
      if (folder.isEmpty() && !isShipped()) {
        return false;
      }
      try {
        if (!folder.isEmpty() && Files.exists(Path.of(folder, FILE))) {
          linkCopyFrom(folder);
        } else {
          link();
        }
        return true;
      } catch (IOException | IllegalAccessException | LinkageError e) {
        LOG.warn("Pi4J cannot serve I2C, so transport-i2cdev has to: {}", Words.cause(e));
        return false;
      }
    }
  }

  private static boolean isShipped() {
    return SHIPPED_FOR.contains(System.getProperty("os.arch")) && !Processor.isArmV6();
  }

  // A file loads into one class loader only, and an update of this bundle makes a second one.
  private static void linkCopyFrom(String folder) throws IOException, IllegalAccessException {
    Path scratch = Files.createTempDirectory("pi4j");
    try {
      Files.copy(Path.of(folder, FILE), scratch.resolve(FILE));
      System.setProperty(FOLDER_PROPERTY, scratch.toString());
      link();
    } finally {
      System.setProperty(FOLDER_PROPERTY, folder);
      Files.deleteIfExists(scratch.resolve(FILE));
      Files.delete(scratch);
    }
  }

  private static void link() throws IllegalAccessException {
    MethodHandles.lookup().ensureInitialized(LinuxFile.class);
  }
}
