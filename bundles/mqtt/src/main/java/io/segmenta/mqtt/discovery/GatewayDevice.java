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
            "state_topic", topics.base() + "/inventory",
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
    return Json.object(
        "platform",
        "binary_sensor",
        "unique_id",
        deviceId + "_problem",
        "name",
        "Problem",
        "qos",
        1,
        "device_class",
        "problem",
        "state_topic",
        health,
        "value_template",
        "{{ 'OFF' if value_json['status'] == 'ok' else 'ON' }}",
        "json_attributes_topic",
        health,
        "entity_category",
        "diagnostic");
  }

  private static Map<String, Object> sensor(String deviceId, String key, String name) {
    return Json.object(
        "platform",
        "sensor",
        "unique_id",
        deviceId + "_" + key,
        "name",
        name,
        "qos",
        1,
        "value_template",
        "{{ value_json['" + key + "'] }}",
        "entity_category",
        "diagnostic");
  }
}
