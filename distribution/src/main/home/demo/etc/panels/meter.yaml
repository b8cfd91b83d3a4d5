# How the glass is wired: each pin is [SEG, COM].
version: 1
name: Electricity meter
fields:
  main:
    digits:
      - {a: [0, 0], b: [0, 1], c: [0, 2], d: [0, 3], e: [1, 2], f: [1, 0], g: [1, 1], dp: [1, 3]}
      - {a: [2, 0], b: [2, 1], c: [2, 2], d: [2, 3], e: [3, 2], f: [3, 0], g: [3, 1], dp: [3, 3]}
      - {a: [4, 0], b: [4, 1], c: [4, 2], d: [4, 3], e: [5, 2], f: [5, 0], g: [5, 1], dp: [5, 3]}
      - {a: [6, 0], b: [6, 1], c: [6, 2], d: [6, 3], e: [7, 2], f: [7, 0], g: [7, 1]}
icons:
  kW: [8, 0]
  kWh: [8, 1]
  sun: [8, 2]
bars:
  load: [[9, 0], [9, 1], [9, 2], [9, 3], [10, 0], [10, 1]]
