# HT16K33. SEG is the chip's ROW line.
version: 1
name: Adafruit 4-digit 7-segment backpack
fields:
  main:
    digits:
      - {a: [0, 0], b: [1, 0], c: [2, 0], d: [3, 0], e: [4, 0], f: [5, 0], g: [6, 0], dp: [7, 0]}
      - {a: [0, 1], b: [1, 1], c: [2, 1], d: [3, 1], e: [4, 1], f: [5, 1], g: [6, 1], dp: [7, 1], colon: [1, 2]}
      - {a: [0, 3], b: [1, 3], c: [2, 3], d: [3, 3], e: [4, 3], f: [5, 3], g: [6, 3], dp: [7, 3]}
      - {a: [0, 4], b: [1, 4], c: [2, 4], d: [3, 4], e: [4, 4], f: [5, 4], g: [6, 4], dp: [7, 4]}
