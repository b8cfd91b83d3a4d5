# Segmenta's configuration. Edits apply while the gateway runs; `segmenta check` tries them first.
version: 1

vars:
  broker: {env: MQTT_URL}            # such as tcp://192.168.1.10:1883, or tcp://USER:PASSWORD@...
  base: {env: MQTT_BASE_TOPIC, default: segmenta/gateway}

mqtt:
  url: ${broker}
  base-topic: ${base}

displays:
  # Try it: mosquitto_pub -t segmenta/gateway/meter/text/set -m 23.5
  meter:
    chip: bu91796
    bus: sim:meter                   # sim:NAME is simulated; a real chip is on i2c:1, spi:0.0 or gpio
    panel: oso-featherwing
