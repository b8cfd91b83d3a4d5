version: 1
name: Three digits, two icons and a bar
fields:
  main:
    digits:
      - {a: [0, 3], b: [0, 2], c: [0, 1], d: [0, 0], e: [1, 1], f: [1, 3], g: [1, 2], dp: [1, 0]}
      - {a: [2, 3], b: [2, 2], c: [2, 1], d: [2, 0], e: [3, 1], f: [3, 3], g: [3, 2], dp: [3, 0]}
      - {a: [4, 3], b: [4, 2], c: [4, 1], d: [4, 0], e: [5, 1], f: [5, 3], g: [5, 2]}
icons:
  heat: [6, 0]
  window: [6, 1]
bars:
  battery: [[7, 0], [7, 1], [7, 2], [7, 3]]
