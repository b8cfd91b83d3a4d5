package io.segmenta.prelinker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TimeZone;
import java.util.function.LongFunction;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class PrelinkerTest {
  @TempDir private Path folder;
  private Path linked;

  @BeforeEach
  void prelinkSpecimens() throws IOException {
    Path jar = Files.createDirectory(folder.resolve("in")).resolve("specimens.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), new Manifest())) {
      for (Class<?> type : Specimens.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new ZipEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
      // As in JNA's jar, this time is an instant rather than a local one.
      FileTime modified = FileTime.from(Instant.parse("2024-09-15T12:00:00Z"));
      out.putNextEntry(new ZipEntry("panel.yaml").setLastModifiedTime(modified));
      out.write("version: 1".getBytes(UTF_8));
    }
    linked = prelink("out", "none");
  }

  @Test
  void linkedCodeDoesWhatTheJvmMakesOfTheOriginal() throws Exception {
    URL[] jar = {linked.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      LongFunction<?> specimens =
          (LongFunction<?>)
              loader.loadClass(Specimens.class.getName()).getConstructor().newInstance();

      for (long seed = 0; seed < 100; seed++) {
        assertThat(specimens.apply(seed))
            .as("seed %d", seed)
            .isEqualTo(new Specimens().apply(seed));
      }
    }
  }

  @Test
  void onlyRareKindsOfCallAreLeftToTheJvm() throws IOException {
    List<String> left = new ArrayList<>();
    try (JarFile jar = new JarFile(linked.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          assertThat(entry.getMethod()).isEqualTo(ZipEntry.STORED);
          left.addAll(dynamicCalls(jar.getInputStream(entry)));
        }
      }
    }

    assertThat(left).containsOnly("altMetafactory get", "bootstrap toString");
  }

  @Test
  void otherFilesStayAndTheManifestStaysFirst() throws IOException {
    try (JarFile jar = new JarFile(linked.toFile())) {
      assertThat(jar.entries().nextElement().getName()).isEqualTo(JarFile.MANIFEST_NAME);
      assertThat(jar.getInputStream(jar.getEntry("panel.yaml"))).hasContent("version: 1");
    }
  }

  @Test
  void theSameJarGivesTheSameBytesInAnyTimeZone() throws IOException {
    TimeZone usual = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      assertThat(prelink("again", "none")).hasSameBinaryContentAs(linked);
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  void aJarThatIsNamedIsCopiedAsItIs() throws IOException {
    assertThat(prelink("copy", "{other,spec*}.jar"))
        .hasSameBinaryContentAs(folder.resolve("in/specimens.jar"));
  }

  private Path prelink(String target, String untouched) throws IOException {
    Path out = folder.resolve(target);
    Prelinker.main(new String[] {folder.resolve("in").toString(), out.toString(), untouched});
    return out.resolve("specimens.jar");
  }

  private static List<String> dynamicCalls(InputStream classFile) throws IOException {
    ClassNode node = new ClassNode();
    new ClassReader(classFile).accept(node, 0);
    return node.methods.stream()
        .flatMap(method -> List.of(method.instructions.toArray()).stream())
        .filter(InvokeDynamicInsnNode.class::isInstance)
        .map(InvokeDynamicInsnNode.class::cast)
        .map(call -> call.bsm.getName() + " " + call.name)
        .toList();
  }
}
