package io.segmenta.mqtt.discovery;

import io.segmenta.mqtt.common.GatewayTopics;
import io.segmenta.support.json.Json;
import java.util.List;
import java.util.Map;

/** Describes the gateway as a Home Assistant device, with its inventory and its health. */
final class GatewayDevice {
  private GatewayDevice() {}

  static String payload(GatewayTopics topics, String version) {
    String id = Discovery.gatewayId(topics.base());
    return Json.write(
        Json.object(
            "device",
                Json.object(
                    "identifiers", List.of(id), "name", topics.base(), "model", "Segmenta gateway"),
            "origin", Json.object("name", "Segmenta", "sw_version", version),
            "availability", List.of(Json.object("topic", topics.status())),
            "state_topic", topics.inventory(),
            "qos", 1,
            "components",
                Json.object(
                    "release",
                    sensor(id, "release", "Release"),
                    "version",
                    sensor(id, "version", "Version"),
                    "problem",
                    problemSensor(id, topics.health()))));
  }

  private static Map<String, Object> problemSensor(String deviceId, String health) {
    Map<String, Object> entity = diagnostic("binary_sensor", deviceId + "_problem", "Problem");
    entity.put("device_class", "problem");
    entity.put("state_topic", health);
    entity.put("value_template", "{{ 'OFF' if value_json['status'] == 'ok' else 'ON' }}");
    entity.put("json_attributes_topic", health);
    return entity;
  }

  private static Map<String, Object> sensor(String deviceId, String key, String name) {
    Map<String, Object> entity = diagnostic("sensor", deviceId + "_" + key, name);
    entity.put("value_template", "{{ value_json['" + key + "'] }}");
    return entity;
  }

  private static Map<String, Object> diagnostic(String platform, String uniqueId, String name) {
    Map<String, Object> entity = Discovery.newEntity(platform, uniqueId, name);
    entity.put("entity_category", "diagnostic");
    return entity;
  }
}
