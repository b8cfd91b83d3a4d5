# docs/containers.md explains this file.
name: segmenta

services:
  gateway:
    build: .
    image: segmenta
    pull_policy: build
    restart: unless-stopped
    # The broker knows the gateway's session by this name, so it must outlast the container.
    hostname: segmenta
    environment:
      MQTT_URL: ${MQTT_URL:?name your broker in the file .env, as in MQTT_URL=tcp://192.168.1.10:1883}
      MQTT_BASE_TOPIC: ${MQTT_BASE_TOPIC:-}
      TZ: ${TZ:-UTC}
    volumes:
      - home:/var/lib/segmenta
    ports:
      # Nothing listens there until 'segmenta setup' has made a password.
      - 127.0.0.1:8080:8080
    # A stop may take 13 s if a bundle hangs, and Docker would wait only 10.
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # The buses that your displays are on, and the ids of the groups that own them on this host:
    # devices: [/dev/i2c-1, /dev/spidev0.0, /dev/gpiochip0]
    # group_add: ["988", "989", "986"]

volumes:
  home:
