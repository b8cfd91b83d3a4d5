package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.segmenta.api.display.Display;
import io.segmenta.api.gateway.BusStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void aSilentChipIsReportedOnceAndGetsTheLatestWithinASecondOfItsReturn() {
    Display display = rig.configure("");
    rig.wires().silent = true;
    rig.command("text", "1");
    assertThat(display.health().reason()).contains("no answer at the address");
    rig.command("text", "7");
    rig.advance("1m");
    assertThat(rig.wires().log).contains("recover");

    rig.wires().silent = false;
    rig.advance("1s");
    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.wires().log).filteredOn("shipped initialize"::equals).hasSize(2);
    assertThat(rig.wires().open).hasValue(1);
    assertThat(display.health().online()).isTrue();
    assertThat(display.health().counters().recoveries()).isEqualTo(1);
    assertThat(rig.messages()).containsExactly("offline: no answer at the address");
  }

  @Test
  void aLooseWireDoesNotFillTheLog() {
    rig.configure("");
    for (int i = 0; i < 100; i++) {
      rig.wires().silent = true;
      rig.command("text", String.valueOf(i));
      rig.wires().silent = false;
      rig.advance("1s");
    }
    assertThat(rig.problems).hasSize(10);
  }

  @Test
  void aRefreshCountsMismatchesAndSurvivesAnAdapterThatCannotRead() {
    Display display = rig.configure("refresh: 2s");
    rig.wires().readsBackWrong = true;
    rig.advance("4s");
    rig.wires().cannotRead = true;
    rig.advance("2s");

    assertThat(rig.wires().log)
        .containsExactly(
            "shipped initialize", "shipped refresh", "shipped refresh", "shipped refresh");
    assertThat(display.health().counters().mismatches()).isEqualTo(2);
    assertThat(display.health().online()).isTrue();
  }

  @Test
  void aHangingBusTakesItsDisplaysOfflineAndSkipsWhatIsOutdated() {
    Display neighbour = rig.configure("{id: e, address: 0x20}");
    Display display = rig.configure("");
    rig.wires().hang = new CountDownLatch(1);
    for (int value = 1; value <= 7; value++) {
      rig.command("text", String.valueOf(value));
    }
    rig.advance("1900ms");
    assertThat(display.health().online()).isTrue();
    rig.advance("200ms");
    assertThat(neighbour.health().reason()).contains("the bus fake:a hangs");
    assertThat(rig.binder.buses())
        .containsExactly(new BusStatus("fake:a", List.of("d", "e"), true));

    rig.wires().hang.countDown();
    await().until(() -> display.health().online() && rig.glass().equals(Rig.SEVEN));
    assertThat(rig.wires().log).filteredOn("shipped update"::equals).hasSize(2);
  }

  @Test
  void moreHangingBusesThanWorkersDelayNoOther() {
    CountDownLatch hang = new CountDownLatch(1);
    Display healthy = rig.configure("");
    for (int bus = 0; bus < 8; bus++) {
      rig.hardware.bus("h" + bus).hang = hang;
      rig.configure("{id: h" + bus + ", bus: 'fake:h" + bus + "'}");
      rig.advance("200ms");
    }
    healthy.show("7");

    assertThat(rig.glass()).isEqualTo(Rig.SEVEN);
    assertThat(rig.hardware.stuck).hasValue(8);
    hang.countDown();
  }

  @Test
  void theTraceHasEachTransactionAndACap(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("new/bus.trace");
    rig.engine.trace.writeTo(Optional.of(file));
    rig.configure("");
    assertThat(Files.readString(file)).matches("[0-9]+ fake-a S 3e W 73 68( [0-9a-f]{2})+ P\n");

    Files.write(file, new byte[4 * 1024 * 1024]);
    rig.engine.trace.writeTo(Optional.of(file));
    rig.command("text", "1");
    rig.command("text", "7");
    assertThat(Files.size(file)).isLessThan(200);
    assertThat(Path.of(file + ".1")).exists();
  }

  @Test
  void aLooseWireThatComesOffForGoodIsReportedInTheEnd() {
    rig.configure("refresh: off");
    for (int i = 0; i < 10; i++) {
      rig.wires().silent = true;
      rig.command("text", String.valueOf(i));
      rig.wires().silent = false;
      rig.advance("1s");
    }
    rig.problems.clear();

    rig.wires().silent = true;
    rig.command("text", "77");
    rig.advance("11m");

    assertThat(rig.messages()).containsExactly("offline: no answer at the address");
  }
}
