version: 1
mqtt:
  url: tcp://127.0.0.1:18830
  base-topic: old
  discovery: true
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
      battery: {topic: tele/plug/SENSOR, path: /Battery, below: 20, stale-after: 2h}
    pages:
      - name: time
        for: 1h
        fields:
          main: {clock: "HH:mm", zone: Europe/Berlin}
      - name: power
        fields:
          main: {topic: tele/plug/SENSOR, path: /ENERGY/Power, scale: 0.001, decimals: 2, stale-after: 5m}
  mode:
    chip: bu91796
    bus: sim:mode
    panel: oso-featherwing
    fields:
      main: {topic: heating/mode, map: {heating: HEAt, 0: "OFF"}, align: right}
