package io.segmenta.release.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.segmenta.api.input.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseFileTest {
  private static final byte[] PANEL = "abc".getBytes(UTF_8);

  @TempDir private Path folder;
  private SigningKey key;
  private byte[] jar;
  private byte[] archive;

  @BeforeEach
  void build() throws IOException {
    key = SigningKey.generate(folder);
    jar = new byte[65_536 + 10];
    new Random(1).nextBytes(jar);
    archive = build(Map.of("driver.jar", jar, "wall.yaml", PANEL));
  }

  @Test
  void readsBackInPiecesAndIsTheSameEachTime() throws IOException {
    ReleaseFile release = ReleaseFile.read(Files.write(folder.resolve("r"), archive));

    assertThat(release.manifest().group()).isEqualTo("meters");
    assertThat(release.manifest().serial()).isEqualTo(202612211200L);
    assertThat(release.pieces().values())
        .extracting(it -> it.length)
        .containsExactly(65_536, 10, 3);
    // The example of FIPS 180-2, B.1.
    assertThat(release.piece("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"))
        .isEqualTo(PANEL);
    assertThat(build(Map.of("wall.yaml", PANEL, "driver.jar", jar))).isEqualTo(archive);
  }

  @Test
  void namesWhatWasDoneToIt() throws IOException {
    assertRefused(it -> it.remove("release.sig"), "it has no signature");
    assertRefused(it -> it.put("release.sig", "{}".getBytes(UTF_8)), "it has no signature");
    assertRefused(it -> it.put("release.sig", PANEL), "'release.sig' was changed");
    byte[] hugeJson = ("[" + "0,".repeat(200_000) + "0]").getBytes(UTF_8);
    assertRefused(it -> it.put("release.sig", hugeJson), "'release.sig' was changed");
    assertRefused(it -> it.get("driver.jar")[65_540] ^= 1, "'driver.jar' was changed");
    assertRefused(it -> it.put("wall.yaml", new byte[0]), "'wall.yaml' was changed");
    assertRefused(it -> it.remove("wall.yaml"), "'wall.yaml' was removed");
    assertRefused(it -> it.put("more.jar", jar), "'more.jar' was added");
    assertRefused(it -> it.put("../../deploy/x.jar", jar), "leaves its folder");
    assertRefused(
        it ->
            it.compute(
                "release.json",
                (name, text) ->
                    new String(text, UTF_8).replace("meters", "others").getBytes(UTF_8)),
        "its signature does not match");
  }

  @Test
  void refusesOnePastTheLimit() throws IOException {
    assertRefused(it -> it.put("wall.yaml", new byte[33 << 20]), "32 MiB, unpacked");
    assertThatThrownBy(() -> build(Map.of("big.jar", new byte[(32 << 20) + 1])))
        .hasMessageContaining("32 MiB, unpacked");
    try (RandomAccessFile big = new RandomAccessFile(folder.resolve("big").toFile(), "rw")) {
      big.setLength((32 << 20) + 1);
    }
    assertThatThrownBy(() -> ReleaseFile.read(folder.resolve("big")))
        .hasMessageContaining("32 MiB, packed");
  }

  @Test
  void theLargestOfferFitsTheStrictestBroker() {
    List<String> hashes = Collections.nCopies(312, "0".repeat(64));
    List<Manifest.Entry> files =
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    new Manifest.Entry(
                        "%096d.jar".formatted(i),
                        i == 0 ? 312 << 16 : 65_537 / 2,
                        hashes.subList(0, i == 0 ? 312 : 1)))
            .toList();
    Offer offer = new Offer(key.sign(new Manifest("g", 1, files).toJson()), "t".repeat(64));

    assertThat(offer.toBytes().length).isLessThan(128_000);
  }

  @ParameterizedTest
  @CsvSource({
    "../x.jar, leaves its folder",
    "/etc/x.yaml, leaves its folder",
    "a\\x.jar, leaves its folder",
    ".hidden.jar, neither a bundle",
    "notes.txt, neither a bundle",
    "release.json, neither a bundle",
    "'a\tb.jar', not a valid name for a file"
  })
  void refusesNames(String name, String cause) {
    assertThatThrownBy(() -> build(Map.of(name, PANEL))).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Driver (1).JAR", "zähler.YML"})
  void takesNamesAsPeopleSaveThem(String name) throws IOException {
    Path file = Files.write(folder.resolve("r"), build(Map.of(name, PANEL)));

    assertThat(ReleaseFile.read(file).manifest().files().get(0).name()).isEqualTo(name);
  }

  @Test
  void noDamagedByteGivesAnotherReleaseOrAnotherKindOfError() throws IOException {
    byte[] small = build(Map.of("wall.yaml", PANEL));
    Path file = Files.write(folder.resolve("r"), small);
    ReleaseFile good = ReleaseFile.read(file);
    byte[] offer = new Offer(good.signed(), "").toBytes();
    Random random = new Random(7);
    for (int round = 0; round < 300; round++) {
      Files.write(file, damaged(small, random));
      assertSameOrRefused(good.manifest(), () -> ReleaseFile.read(file).manifest());
      byte[] message = damaged(offer, random);
      assertSameOrRefused(good.manifest(), () -> Offer.parse(message).signed().verifyIntegrity());
    }
  }

  private interface Reader {
    Manifest read() throws IOException;
  }

  private static void assertSameOrRefused(Manifest good, Reader reader) {
    Throwable thrown = catchThrowable(() -> assertThat(reader.read()).isEqualTo(good));
    if (thrown != null) {
      assertThat(thrown).isInstanceOfAny(RefusedException.class, IOException.class);
    }
  }

  private static byte[] damaged(byte[] bytes, Random random) {
    byte[] copy = bytes.clone();
    copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(8));
    return copy;
  }

  private byte[] build(Map<String, byte[]> files) throws IOException {
    return ReleaseFile.build(key, "meters", 202612211200L, new TreeMap<>(files));
  }

  private void assertRefused(Consumer<Map<String, byte[]>> change, String cause)
      throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), in.readAllBytes());
      }
    }
    change.accept(entries);
    Path file = folder.resolve("changed");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    assertThatThrownBy(() -> ReleaseFile.read(file))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }
}
