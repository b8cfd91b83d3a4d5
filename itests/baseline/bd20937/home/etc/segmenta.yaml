version: 1
mqtt:
  url: tcp://127.0.0.1:18830
  base-topic: old
  discovery: true
updates: {group: meters, trust: etc/release.pem}
values:
  import: {topic: p1/in, path: /power, unit: W, stale-after: 3650d}
  export: {topic: p1/out, unit: W}
  net: {expr: import - export, unit: W}
  shed: {topic: shed/temperature, stale-after: 2s}
displays:
  # A retained command, and a newer one that was not retained.
  door:
    chip: bu91796
    bus: sim:door
    panel: oso-featherwing
  # The panel has the display's name.
  room:
    chip: bu91799
    bus: sim:room
    options: {vlcd: 5.0}
    refresh: 10s
    fields:
      main: {decimals: 1}
  meter:
    chip: bu91796
    bus: sim:meter
    panel: oso-featherwing
    icons:
      wifi: {topic: tele/plug/LWT, equals: Online}
      battery: {topic: tele/plug/SENSOR, path: /Battery, below: 20}
    pages:
      - name: time
        for: 1h
        fields:
          main: {clock: "HH:mm", zone: Europe/Berlin}
      - name: power
        fields:
          main: {topic: tele/plug/SENSOR, path: /ENERGY/Power, scale: 0.001, decimals: 2}
  mode:
    chip: bu91796
    bus: sim:mode
    panel: oso-featherwing
    fields:
      main: {topic: heating/mode, map: {heating: HEAt, 0: "OFF"}, align: right}
  net:
    chip: bu91796
    bus: sim:net
    panel: generic-4
    fields:
      main: {from: net, unit: kW, decimals: 2}
  # Its retained reading is stale by the time that the home is saved.
  shed:
    chip: bu91796
    bus: sim:shed
    panel: generic-4
    fields:
      main: {from: shed}
  # Its driver and its panel come from the signed release.
  sign:
    chip: max6958
    bus: sim:sign
    panel: max6958-4digit
    fields:
      main: {value: HELP}
