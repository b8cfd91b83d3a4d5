# BU9795 on SPI; SEG 4-26.
# Thirteen cells per digit, clockwise: s1 top bar, s2 top right corner, s3 upper right, s4 right joint,
# s5 lower right, s6 bottom right corner, s7 bottom bar, s8 bottom left corner, s9 lower left,
# s10 left joint, s11 upper left, s12 top left corner; s13 is the middle bar.
# The MeshTemp firmware holds only whole-digit patterns, so where a cell lies is inferred from the digits that
# light it. s2/s4/s6 always light together, as do s7/s8: the order within each group is a guess.
version: 1
name: Xiaomi Mijia LYWSDCGQ round thermometer
fields:
  temperature:
    digits:
      - {s1: [7, 0], s2: [8, 0], s3: [8, 1], s4: [7, 1], s5: [7, 2], s6: [7, 3], s7: [6, 3], s8: [5, 3], s9: [5, 2], s10: [5, 1], s11: [6, 1], s12: [6, 0], s13: [6, 2]}
      - {s1: [11, 0], s2: [12, 0], s3: [11, 1], s4: [10, 1], s5: [10, 2], s6: [10, 3], s7: [9, 3], s8: [8, 3], s9: [8, 2], s10: [9, 1], s11: [9, 0], s12: [10, 0], s13: [9, 2], dp: [11, 2]}
      - {s1: [13, 1], s2: [15, 1], s3: [14, 0], s4: [14, 1], s5: [14, 2], s6: [14, 3], s7: [13, 3], s8: [11, 3], s9: [12, 3], s10: [12, 2], s11: [12, 1], s12: [13, 0], s13: [13, 2]}
    glyphs:
      "0": [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12]
      "1": [s2, s3, s4, s5, s6]
      "2": [s1, s2, s3, s4, s6, s7, s8, s9, s10, s12, s13]
      "3": [s1, s2, s3, s4, s5, s6, s7, s8, s10, s12, s13]
      "4": [s2, s3, s4, s5, s6, s10, s11, s12, s13]
      "5": [s1, s2, s4, s5, s6, s7, s8, s10, s11, s12, s13]
      "6": [s1, s2, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13]
      "7": [s1, s2, s3, s4, s5, s6, s12]
      "8": [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13]
      "9": [s1, s2, s3, s4, s5, s6, s10, s11, s12, s13]
      "-": [s13]   # inferred: the firmware never draws a minus
      " ": []
  humidity:
    digits:
      - {s1: [18, 0], s2: [19, 0], s3: [19, 1], s4: [18, 1], s5: [18, 2], s6: [18, 3], s7: [17, 3], s8: [16, 3], s9: [16, 2], s10: [16, 1], s11: [17, 1], s12: [17, 0], s13: [17, 2]}
      - {s1: [22, 0], s2: [23, 0], s3: [22, 1], s4: [21, 1], s5: [21, 2], s6: [21, 3], s7: [20, 3], s8: [19, 3], s9: [19, 2], s10: [20, 1], s11: [20, 0], s12: [21, 0], s13: [20, 2], dp: [22, 2]}
      - {s1: [24, 1], s2: [26, 1], s3: [25, 0], s4: [25, 1], s5: [25, 2], s6: [25, 3], s7: [24, 3], s8: [22, 3], s9: [23, 3], s10: [23, 2], s11: [23, 1], s12: [24, 0], s13: [24, 2]}
    glyphs:
      "0": [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12]
      "1": [s2, s3, s4, s5, s6]
      "2": [s1, s2, s3, s4, s6, s7, s8, s9, s10, s12, s13]
      "3": [s1, s2, s3, s4, s5, s6, s7, s8, s10, s12, s13]
      "4": [s2, s3, s4, s5, s6, s10, s11, s12, s13]
      "5": [s1, s2, s4, s5, s6, s7, s8, s10, s11, s12, s13]
      "6": [s1, s2, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13]
      "7": [s1, s2, s3, s4, s5, s6, s12]
      "8": [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11, s12, s13]
      "9": [s1, s2, s3, s4, s5, s6, s10, s11, s12, s13]
      "-": [s13]   # inferred: the firmware never draws a minus
      " ": []
icons:
  bluetooth: [15, 0]
  celsius: [15, 2]
  divider: [15, 3]   # rule between the rows
  percent: [26, 0]
  battery-outline: [5, 0]
bars:
  battery: [[4, 3], [4, 2], [4, 1], [4, 0], [16, 0]]
