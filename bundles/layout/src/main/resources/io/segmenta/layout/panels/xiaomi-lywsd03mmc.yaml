# BU9792 on I2C; SEG 4-7, 12-15 and 20-23. A minus is segment g of a digit.
version: 1
name: Xiaomi LYWSD03MMC thermometer, hardware B1.9
fields:
  temperature:
    half-digit: [22, 3]
    digits:
      - {a: [23, 0], b: [22, 0], c: [22, 2], d: [23, 3], e: [23, 2], f: [23, 1], g: [22, 1]}
      - {a: [21, 0], b: [20, 0], c: [20, 2], d: [21, 3], e: [21, 2], f: [21, 1], g: [20, 1], dp: [20, 3]}
      - {a: [15, 0], b: [14, 0], c: [14, 2], d: [15, 3], e: [15, 2], f: [15, 1], g: [14, 1]}
  humidity:
    digits:
      - {a: [7, 0], b: [6, 0], c: [6, 2], d: [7, 3], e: [7, 2], f: [7, 1], g: [6, 1]}
      - {a: [5, 0], b: [4, 0], c: [4, 2], d: [5, 3], e: [5, 2], f: [5, 1], g: [4, 1]}
icons:
  degree: [13, 1]   # ring, upright and top bar of the unit letter
  unit-middle-bar: [13, 2]   # with degree: Fahrenheit
  unit-bottom-bar: [13, 3]   # with degree: Celsius
  percent: [4, 3]
  battery: [6, 3]
  bluetooth: [13, 0]
  face-happy: [12, 0]
  face-sad: [12, 1]
  face-outline: [12, 2]   # the brackets round the face
