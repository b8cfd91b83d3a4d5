package io.segmenta.mqtt.client;

import io.segmenta.support.protocol.BrokerUrl;
import io.segmenta.support.text.Words;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Encrypts a socket. A class of its own, so that a plain connection loads nothing of TLS. */
final class Tls {
  private static final char[] NO_PASSWORD = {};

  private Tls() {}

  /**
   * Runs the handshake, checking the broker's certificate and that it bears the URL's host name.
   */
  static Socket secure(Socket plain, Login login) throws IOException {
    BrokerUrl url = login.url();
    SSLSocket socket =
        (SSLSocket)
            context(login).getSocketFactory().createSocket(plain, url.host(), url.port(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    login.alpn().ifPresent(name -> parameters.setApplicationProtocols(new String[] {name}));
    socket.setSSLParameters(parameters);
    try {
      socket.startHandshake();
    } catch (IOException e) {
      throw new IOException(explain(e, url), e);
    }
    return socket;
  }

  static String explain(Throwable failure, BrokerUrl url) {
    String cause = Words.cause(failure);
    if (cause.contains("unable to find valid certification path")) {
      return "its certificate is from an unknown authority; add that authority to 'ca-file'";
    }
    if (cause.contains("No subject alternative") || cause.contains("No name matching")) {
      return "its certificate is not for the host name " + Words.quote(url.host());
    }
    if (cause.contains("validity check failed")) {
      return "its certificate has expired, or this machine's clock is wrong";
    }
    if (cause.contains("no_application_protocol")) {
      return "it does not know the protocol name in 'alpn'";
    }
    if (cause.contains("Connection reset") || cause.contains("terminated the handshake")) {
      return "it closed the connection during the TLS handshake; does that port speak TLS?";
    }
    return "the TLS handshake failed: " + cause;
  }

  static SSLContext context(Login login) throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity(login), authorities(login), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException("TLS cannot be set up: " + Words.cause(e), e);
    }
  }

  private static TrustManager @Nullable [] authorities(Login login)
      throws GeneralSecurityException, IOException {
    if (login.caFile().isEmpty()) {
      return null;
    }
    KeyStore store = emptyStore();
    for (Certificate authority : Pem.certificates("ca-file", login.caFile().get())) {
      store.setCertificateEntry("authority-" + store.size(), authority);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  private static KeyManager @Nullable [] identity(Login login)
      throws GeneralSecurityException, IOException {
    if (login.certFile().isEmpty()) {
      return null;
    }
    Path certFile = login.certFile().get();
    List<Certificate> chain = Pem.certificates("cert-file", certFile);
    PrivateKey key = Pem.privateKey(login.keyFile().orElse(certFile), chain.get(0).getPublicKey());
    KeyStore store = emptyStore();
    store.setKeyEntry("client", key, NO_PASSWORD, chain.toArray(Certificate[]::new));
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, NO_PASSWORD);
    return factory.getKeyManagers();
  }

  // The store never leaves memory, so the key stretching of PKCS #12 would only cost time.
  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }
}
