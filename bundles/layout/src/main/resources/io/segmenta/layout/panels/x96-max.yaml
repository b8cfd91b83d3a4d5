# FD628, with seven grids. Each grid is one segment of all the digits.
version: 1
name: X96 Max TV box
fields:
  main:
    digits:
      - {a: [7, 0], b: [7, 1], c: [7, 2], d: [7, 3], e: [7, 4], f: [7, 5], g: [7, 6]}
      - {a: [6, 0], b: [6, 1], c: [6, 2], d: [6, 3], e: [6, 4], f: [6, 5], g: [6, 6], colon: [3, 4]}
      - {a: [5, 0], b: [5, 1], c: [5, 2], d: [5, 3], e: [5, 4], f: [5, 5], g: [5, 6]}
      - {a: [4, 0], b: [4, 1], c: [4, 2], d: [4, 3], e: [4, 4], f: [4, 5], g: [4, 6]}
icons:
  apps: [3, 0]
  setup: [3, 1]
  usb: [3, 2]
  card: [3, 3]
  hdmi: [3, 5]
  video: [3, 6]
