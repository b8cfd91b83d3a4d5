# The configuration of `segmenta demo`. While the demo runs, edits of its copy apply at once.
# To make it yours, copy this etc folder, put real buses such as i2c:1 in place of the sim: ones,
# and name your own broker and topics.
version: 1

mqtt:
  url: tcp://127.0.0.1:1883
  base-topic: segmenta/demo

web:
  listen: 127.0.0.1:8080

# From {"ENERGY": {"Power": 1250, "Total": 4127.412}, "Solar": 830}
values:
  house: {topic: tele/meter/SENSOR, path: /ENERGY/Power, unit: W, stale-after: 10s}
  solar: {topic: tele/meter/SENSOR, path: /Solar, unit: W, stale-after: 10s}
  net: {expr: house - solar, unit: W}
  total: {topic: tele/meter/SENSOR, path: /ENERGY/Total, unit: kWh, stale-after: 10s}
  today: {from: total, keep: increase, per: day}

displays:
  # Shows whatever is published to segmenta/demo/sign/text/set.
  sign:
    chip: bu91799
    bus: sim:sign
    panel: sign
    options: {vlcd: 5.0}       # the LCD supply, which contrast needs
    fields:
      main: {value: HELLO}

  # Shows what comes from the grid, and warns while the kettle is on.
  meter:
    chip: bu91796
    bus: sim:meter
    panel: meter
    keys:                      # a button between GPIO 17 and ground; here, press it on the web page
      mode: {gpio: 17, press: next, hold: auto}
    icons:
      sun: {from: solar, above: 500}
    bars:
      load: {from: house, max: 3600}
    pages:
      - name: power
        for: 6s
        fields:
          main: {from: net, scale: 0.001, decimals: 2}
        icons: {kW: true}
      - name: today
        for: 3s
        fields:
          main: {from: today, decimals: 2}
        icons: {kWh: true}
      - name: overload
        when: house > 2300
        alert: true
        fields:
          main: {value: HIGH}

  # Follows {"temperature": 21.4, "humidity": 48, "state": "heat"}
  room:
    chip: bu9795
    bus: sim:room
    panel: thermometer
    keys:
      mode: {gpio: 27, press: next, hold: auto}
    icons:
      heat: {topic: zigbee2mqtt/room, path: /state, equals: heat, stale-after: 10s}
    pages:
      - name: temperature
        for: 5s
        fields:
          main: {topic: zigbee2mqtt/room, path: /temperature, decimals: 1, stale-after: 10s}
        icons: {celsius: true}
      - name: humidity
        for: 3s
        fields:
          main: {topic: zigbee2mqtt/room, path: /humidity, decimals: 0, stale-after: 10s}
        icons: {percent: true}
      - name: time
        for: 3s
        fields:
          main: {clock: "HH:mm"}
