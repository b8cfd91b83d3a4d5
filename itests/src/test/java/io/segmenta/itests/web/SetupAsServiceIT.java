package io.segmenta.itests.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.segmenta.itests.harness.Distribution;
import io.segmenta.itests.harness.OrdinaryUser;
import io.segmenta.itests.harness.Running;
import io.segmenta.itests.harness.TestHome;
import io.segmenta.testbed.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Debian package's owners and modes: root has {@code etc}, and the service only its data. */
class SetupAsServiceIT {
  @TempDir private Path folder;

  @Test
  void setupAsRootLetsTheRunningServiceSave() throws IOException {
    assumeTrue("root".equals(System.getProperty("user.name")), "only root can play two users");
    Path starter = Distribution.checkout().resolve("distribution/src/main/home/starter");
    String text =
        Files.readString(starter.resolve("etc/segmenta.yaml"))
            .replace("tcp://localhost:1883", TestHome.NO_BROKER);
    TestHome root = TestHome.in(folder.resolve("home")).configure(text);
    OrdinaryUser.give(Files.createDirectory(root.file("data")));
    String prepare = "cp -r \"$1\" installed && chmod -R a+rX . && chgrp 65534 home/etc";
    Path installed = Distribution.assembled().launcher().getParent().getParent();
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", prepare + " && chmod 750 home/etc", "sh", "" + installed);
    Running.start(shell.directory(folder.toFile())).finish("").succeeded();
    TestHome service =
        TestHome.in(root.root())
            .launcher(OrdinaryUser.running(folder.resolve("installed/bin/segmenta")));

    try (Running gateway = service.start()) {
      assertThat(service.run("setup").err()).contains("try it with sudo");
      int port = Ports.reserve();
      String printed = root.run("setup", "--listen", "127.0.0.1:" + port).succeeded();
      Api api = new Api(port, Api.passwordIn(printed));
      api.awaitOnline();
      String change =
          """
          {"revision": %s, "changes": [{"path": ["displays", "meter", "refresh"], "value": "9s"}]}
          """
              .formatted(api.get("api/setup/configuration").json().get("revision"));
      assertThat(api.post("api/setup/change", change).status()).as(gateway.log()).isEqualTo(200);
      assertThat(Files.readAllLines(root.file("etc/segmenta.yaml")))
          .containsAll(text.lines().toList())
          .contains("    refresh: 9s");
    }
  }
}
