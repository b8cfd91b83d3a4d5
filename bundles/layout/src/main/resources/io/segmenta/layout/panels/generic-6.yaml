# An example to copy: four COM lines, and digit n on SEG 2n and 2n + 1. The colons are on SEG 12.
version: 1
name: Six 7-segment digits
fields:
  main:
    digits:
      - {a: [0, 0], b: [0, 1], c: [0, 2], d: [0, 3], e: [1, 2], f: [1, 0], g: [1, 1], dp: [1, 3]}
      - {a: [2, 0], b: [2, 1], c: [2, 2], d: [2, 3], e: [3, 2], f: [3, 0], g: [3, 1], dp: [3, 3], colon: [12, 0]}
      - {a: [4, 0], b: [4, 1], c: [4, 2], d: [4, 3], e: [5, 2], f: [5, 0], g: [5, 1], dp: [5, 3]}
      - {a: [6, 0], b: [6, 1], c: [6, 2], d: [6, 3], e: [7, 2], f: [7, 0], g: [7, 1], dp: [7, 3], colon: [12, 1]}
      - {a: [8, 0], b: [8, 1], c: [8, 2], d: [8, 3], e: [9, 2], f: [9, 0], g: [9, 1], dp: [9, 3]}
      - {a: [10, 0], b: [10, 1], c: [10, 2], d: [10, 3], e: [11, 2], f: [11, 0], g: [11, 1], dp: [11, 3]}
