package io.segmenta.itests.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.segmenta.itests.harness.Distribution;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The build rewrites the shipped classes, and some of them run in no other test of the package. */
class LinkedClassesIT {
  private static final Path ROOT = Distribution.assembled().root();

  @Test
  void everyLambdaAndItsOwnerPassTheVerifierAsOneNest() throws Exception {
    int lambdas = 0;
    for (Path jar : jars("bundles")) {
      try (URLClassLoader loader = loaderOf(jar)) {
        for (String name : lambdasIn(jar)) {
          Class<?> lambda = Class.forName(name, false, loader);
          Class<?> owner = loader.loadClass(name.substring(0, name.lastIndexOf("$$")));

          // Reflection has a class verified, and runs none of it.
          assertThat(lambda.getDeclaredConstructors()).hasSize(1);
          assertThatCode(owner::getDeclaredMethods).doesNotThrowAnyException();
          assertThat(lambda.isNestmateOf(owner)).as(name).isTrue();
          lambdas++;
        }
      }
    }
    assertThat(lambdas).isGreaterThan(1000);
  }

  // The jar first, since others have copies of its shared code.
  private static URLClassLoader loaderOf(Path jar) throws IOException {
    List<URL> path = new ArrayList<>();
    for (List<Path> jars : List.of(List.of(jar), jars("bundles"), jars("lib"))) {
      for (Path next : jars) {
        path.add(next.toUri().toURL());
      }
    }
    return new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static List<String> lambdasIn(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.contains("$$Linked"))
          .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
          .toList();
    }
  }

  private static List<Path> jars(String folder) throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
  }
}
