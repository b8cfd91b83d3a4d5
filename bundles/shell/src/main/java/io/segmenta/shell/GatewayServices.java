package io.segmenta.shell;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Problem;
import io.segmenta.api.gateway.Problems;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.health.GatewayHealth;
import java.util.List;
import java.util.Optional;

/** The gateway's services as they are at this moment. */
interface GatewayServices {
  <T> Optional<T> find(Class<T> type);

  GatewayHealth health();

  default Gateway gateway() {
    return find(Gateway.class)
        .orElseThrow(() -> new RefusedException("the gateway's core bundle is not running"));
  }

  default List<Problem> recentProblems() {
    return find(Problems.class).map(Problems::recent).orElse(List.of());
  }
}
