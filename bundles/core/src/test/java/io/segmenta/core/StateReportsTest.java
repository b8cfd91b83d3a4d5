package io.segmenta.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.segmenta.api.display.Display;
import io.segmenta.support.json.Json;
import io.segmenta.support.status.StateJson;
import io.segmenta.support.status.StatusJson;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StateReportsTest {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void theStateKeepsTheReasonForItsDashesThoughAValueComesMeanwhile() {
    assertThat(StateJson.write(withAValueJustAfterItsStateIsRead()))
        .contains("\"shown\":\"----\",\"reason\":");
  }

  @Test
  void soDoesTheStatus() {
    assertThat(Json.write(StatusJson.of(withAValueJustAfterItsStateIsRead())))
        .contains("\"shown\":\"----\",\"reason\":", "\"reasons\":{\"fields.main\":");
  }

  private Display withAValueJustAfterItsStateIsRead() {
    Display display = rig.configure("fields: {main: {topic: t}}");
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Object answer = method.invoke(display, arguments);
          if (method.getReturnType().getSimpleName().endsWith("State")) {
            rig.publish("t", "7");
          }
          return answer;
        };
    return (Display)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Display.class}, handler);
  }
}
