package io.segmenta.release.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.segmenta.support.trust.ReleaseKeys;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SigningKeyTest {
  private static final String MANIFEST = new Manifest("meters", 1, List.of()).toJson();

  @TempDir private Path folder;
  private SigningKey key;
  private Path keyFile;
  private Path certificate;

  @BeforeEach
  void generate() throws IOException {
    key = SigningKey.generate(folder.resolve("new"));
    keyFile = folder.resolve("new/release.key");
    certificate = folder.resolve("new/release.pem");
  }

  @Test
  void onlyItsOwnerCanReadTheKeyAndNothingOverwritesIt() throws IOException {
    String before = Files.readString(keyFile);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keyFile)))
        .isEqualTo("rw-------");
    assertThatThrownBy(() -> SigningKey.generate(folder.resolve("new")))
        .hasMessageContaining("release.key exists");
    assertThat(keyFile).hasContent(before);
  }

  @Test
  void theCertificateIsSoundAndValidAtAnyTime() throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(certificate)) {
      X509Certificate read =
          (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
      read.verify(read.getPublicKey());
      assertThat(read.getNotBefore().toInstant()).isEqualTo(Instant.EPOCH);
      assertThat(read.getNotAfter().toInstant()).isEqualTo("9999-12-31T23:59:59Z");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsSeveralCertificatesAsAnEditorSavesThem(String charset) throws IOException {
    SigningKey other = SigningKey.generate(folder.resolve("other"));
    String both =
        "\uFEFF# Ours\n"
            + Files.readString(certificate)
            + "\nThe spare\n"
            + Files.readString(folder.resolve("other/release.pem"));
    Path trust = folder.resolve("trust.pem");
    Files.writeString(trust, both.replace("\n", " \r\n"), Charset.forName(charset));

    assertThat(key.sign(MANIFEST).verify(ReleaseKeys.trusted(trust)).serial()).isOne();
    assertThat(other.sign(MANIFEST).verify(ReleaseKeys.trusted(trust)).serial()).isOne();
    assertThatThrownBy(() -> other.sign(MANIFEST).verify(ReleaseKeys.trusted(certificate)))
        .hasMessage("it is signed by an unknown key, " + other.id());
  }

  @Test
  void aKeyWithoutItsCertificateFindsItBesideIt() throws IOException {
    Files.writeString(keyFile, Files.readString(keyFile).split("-----BEGIN CERT", 2)[0]);
    assertThat(SigningKey.read(keyFile).id()).isEqualTo(key.id());

    SigningKey.generate(folder.resolve("other"));
    Files.writeString(certificate, Files.readString(folder.resolve("other/release.pem")));
    assertThatThrownBy(() -> SigningKey.read(keyFile))
        .hasMessageContaining("has no certificate of this key");
  }

  @Test
  void saysWhenTheTwoFilesAreMixedUpOrDamaged() throws IOException {
    assertThatThrownBy(() -> SigningKey.read(certificate))
        .hasMessageContaining("holds no unencrypted private key");
    assertThatThrownBy(() -> ReleaseKeys.trusted(keyFile))
        .hasMessageContaining("holds a private key");

    Files.writeString(certificate, Files.readString(certificate).substring(0, 200));
    assertThatThrownBy(() -> ReleaseKeys.trusted(certificate))
        .hasMessageContaining("holds a damaged certificate");
    Files.writeString(certificate, "");
    assertThatThrownBy(() -> ReleaseKeys.trusted(certificate))
        .hasMessageContaining("holds no certificate");
  }
}
