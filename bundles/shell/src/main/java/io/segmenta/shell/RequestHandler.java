package io.segmenta.shell;

import io.segmenta.api.gateway.Bridge;
import io.segmenta.api.gateway.ConfigurationFiles;
import io.segmenta.api.install.Inventory;
import io.segmenta.internal.config.RunningConfiguration;
import io.segmenta.support.health.GatewayHealth;
import io.segmenta.support.inventory.InventoryJson;
import io.segmenta.support.json.Json;
import io.segmenta.support.status.StatusJson;
import io.segmenta.support.text.Words;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers each kind of request. A client gets a Gogo session once it sends a command. */
final class RequestHandler implements Conversation {
  private final GatewayServices services;
  private final Gogo gogo;
  private @Nullable GogoSession session;
  private @Nullable DoctorRequests doctor;

  RequestHandler(GatewayServices services, Gogo gogo) {
    this.services = services;
    this.gogo = gogo;
  }

  @Override
  public Reply answer(String kind, List<String> words) {
    return switch (kind) {
      case "status" -> Reply.of(StatusText.all(services, services.health()));
      case "json" -> Reply.of(json(services.health()));
      case "check-status" -> checked(health -> StatusText.all(services, health));
      case "check-json" -> checked(this::json);
      case "line" -> session().runLine(String.join(" ", words));
      case "words" -> session().runWords(words);
      case "doctor" -> doctor().answer(words);
      default -> Reply.failed("this gateway does not know the request " + Words.quote(kind));
    };
  }

  private Reply checked(Function<GatewayHealth, String> status) {
    GatewayHealth health = services.health();
    return new Reply(health.isOk() ? 0 : 1, Reply.of(status.apply(health)).output(), "");
  }

  private String json(GatewayHealth health) {
    Map<String, Object> status =
        StatusJson.of(
            services.gateway(),
            health,
            services.find(Bridge.class),
            services.recentProblems(),
            services.find(ConfigurationFiles.class));
    status.putAll(
        InventoryJson.status(
            services.find(Inventory.class), services.find(RunningConfiguration.class)));
    return Json.write(status);
  }

  private GogoSession session() {
    if (session == null) {
      session = gogo.newSession();
    }
    return session;
  }

  private DoctorRequests doctor() {
    if (doctor == null) {
      doctor = new DoctorRequests(services);
    }
    return doctor;
  }

  @Override
  public void close() {
    if (doctor != null) {
      doctor.close();
    }
    if (session != null) {
      session.close();
    }
  }
}
