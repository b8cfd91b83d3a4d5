package io.segmenta.container.kit;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/** A bundle on the class path: a jar, or a folder of classes with a manifest. */
record BundleFile(Path path, Attributes headers) {
  static BundleFile holding(Class<?> type) throws IOException {
    Path path;
    try {
      path = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot tell where " + type.getName() + " comes from", e);
    }
    return at(path)
        .orElseThrow(
            () ->
                new IOException(
                    "%s is in %s, which is no OSGi bundle: run this test on the jar, with mvn verify"
                        .formatted(type.getName(), path)));
  }

  /** Returns all of them by their symbolic names. */
  static Map<String, BundleFile> onClassPath() throws IOException {
    Map<String, BundleFile> bundles = new HashMap<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      at(Path.of(entry)).ifPresent(bundle -> bundles.putIfAbsent(bundle.symbolicName(), bundle));
    }
    return bundles;
  }

  private static Optional<BundleFile> at(Path path) throws IOException {
    return manifest(path)
        .map(Manifest::getMainAttributes)
        .filter(headers -> headers.getValue(Constants.BUNDLE_SYMBOLICNAME) != null)
        .map(headers -> new BundleFile(path, headers));
  }

  private static Optional<Manifest> manifest(Path path) throws IOException {
    if (Files.isRegularFile(path)) {
      try (JarFile jar = new JarFile(path.toFile())) {
        return Optional.ofNullable(jar.getManifest());
      }
    }
    Path file = path.resolve(JarFile.MANIFEST_NAME);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(new Manifest(in));
    }
  }

  String symbolicName() {
    return headers.getValue(Constants.BUNDLE_SYMBOLICNAME).split(";", 2)[0].strip();
  }

  String exports() {
    return headers.getValue(Constants.EXPORT_PACKAGE);
  }

  /** Felix runs a reference where it lies, which also works for a folder. */
  String location() {
    return "reference:file:" + path.toUri().getRawPath();
  }
}
