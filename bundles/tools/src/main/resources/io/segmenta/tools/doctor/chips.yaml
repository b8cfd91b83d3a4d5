# What the doctor knows of each chip. `chips` lists patterns of chip ids, or any-lcd or any-led.
# A chip takes every entry that fits it, from the top, so the likeliest causes come first.
# The lists of causes are named after Symptom, and `test` after Evidence.Test. `open` follows
# "What the datasheets leave open" in docs/chips.md.

# ROHM

- chips: ['bu9795(\D.*)?', bu91799]
  blank:
    - INHb is open or low. Tie it to VDD, or name its GPIO line in the option inhibit-pin.

- chips: [bu91799, bu97950]
  blank:
    - VLCD is open. On this chip it is the positive LCD supply, so give it the glass's rated voltage.
  faint:
    - The contrast is set low, or the supply on VLCD is below the glass's rated voltage.
  all-dark: &high-vlcd
    - The supply on VLCD is too high for the glass, as 5 V is for one of 3 V. Lower it, or the contrast.
  ghosting: *high-vlcd
  no-change:
    - The option vlcd is not the voltage that VLCD really has. At 3.3 V the steps are few and small.

- chips: [bu91795, bu91796, bu9792, bu9796, 'bu9795(\D.*)?']
  blank:
    - VLCD is open, or tied to VDD. On this chip it is the low rail, so tie it to ground.
  faint:
    - VLCD is above ground. The glass gets VDD less VLCD, so tie VLCD to ground.
    - The glass is made for 5 V, and VDD is 3.3 V.
  all-dark: &high-vdd
    - VDD is too high for the glass. Raise VLCD above ground, to at most VDD less 2.4 V.
  ghosting: *high-vdd

- chips: ['bu9179[569]', bu9792, bu9796, 'bu9795(\D.*)?']
  blank:
    - OSCIN is open, or the option clock is external and there is no clock. Tie OSCIN to ground.
    - A TEST pin is open. Tie each to ground.

- chips: ['bu9.*']
  fastest-i2c: 400000
  blank:
    - The chip missed its power-on reset. Switch VDD off for a second, and on again.
  faint:
    - "A large glass needs more drive. Try the option power-mode: high."
  ghosting:
    - "A large glass has crosstalk with line inversion. Try the option inversion: frame."

- chips: ['bu9179[569]', bu9792, bu9796, 'bu9795(\D.*)?']
  wrong-rate:
    - The chip blinks by its own clock, which may be 30 % slow or 40 % fast. That is no defect.

- chips: [bu97950]
  missing: &duty
    - The option duty does not match the number of the glass's COM lines.
  scrambled: *duty
  open:
    - point: At 1/4 duty, an address may count nibbles or bytes.
    - point: The read sequence is inferred from the datasheet's text.
      test: read-back
      if-passed: the registers read back as they were written.
    - point: The datasheet does not say what clears the reset flag.

- chips: [bu91799]
  flashes:
    - The step between the two contrast commands shows. Please send the report.
  open:
    - point: Contrast takes two commands, and the step between them may be prohibited.
      test: contrast
      if-passed: the step between the commands cannot be seen.

- chips: ['bu9795(\D.*)?']
  blank: &bu9795-wires
    - "SD, SCL or CSB is swapped or open, or the chip wants spi-mode: 3."
  scrambled: *bu9795-wires
  open:
    - point: Some firmware uses SPI mode 3.
      test: numerals
      if-passed: the chip works in the mode above.

- chips: ['bu9795a.*']
  open:
    - point: The frame rates above 80 Hz are unconfirmed.

- chips: [bu9792]
  open:
    - point: Its RAM may not wrap after 23h, as its siblings' does.

# NXP and Holtek

- chips: [pcf8576]
  fastest-i2c: 100000

- chips: [pcf8576, pcf85176, pcf8562]
  fastest-i2c: 400000
  blank:
    - VLCD is open. It is the low rail on PCF8576 and PCF8576C, and the positive LCD supply on later parts.
    - OSC is not tied to ground, so the internal clock does not run.
    - The option subaddress differs from how A0 to A2 are wired.
  wrong-rate:
    - The chip's blink rates run in another order than the driver takes them to. Please send the report.
  open:
    - point: The order of the blink rates is unconfirmed.
      test: blink
      if-passed: the first rate is the fastest.
    - point: One command holds both the duty and display-on, which may show after a power loss.

- chips: [ht1621]
  blank:
    - CS, WR or DATA is swapped or open. The wire marked WR is the clock, and RD stays unused.
    - VLCD is open. Tie it to VDD, directly or through a resistor that sets the contrast.
    - The option clock names a crystal or a clock that the board does not have.
  scrambled:
    - The clock is too fast for the wires or the supply. Lower spi-hz.
  open:
    - point: The clock limits and the fate of a frame's padding are unconfirmed.
      test: numerals
      if-passed: padded frames work at the clock above.
    - point: What follows address 31 is unconfirmed.

- chips: [pcf8576, pcf85176, pcf8562, ht1621]
  missing: *duty
  scrambled: *duty

- chips: [pcf8576, pcf85176, pcf8562, ht1621, bu9792, bu9796, 'bu9795(\D.*)?']
  faint: &bias
    - The option bias does not match the glass's datasheet.
  ghosting: *bias

- chips: [ht16k33]
  fastest-i2c: 400000
  blank:
    - The module's LED supply is open. Some have a second supply pin, for the I²C level alone.
    - The display is not soldered to its backpack, or another device answers at this address.
  faint:
    - The chip is made for 5 V, and is dim at 3.3 V.
  scrambled:
    - The display is soldered to its backpack upside down.
  open:
    - point: The datasheet reports a held key once, while Linux's driver expects it at every read.
      test: held-key
      if-passed: a held key is in every reading, so long presses work.

# Maxim and Titan Micro

- chips: [max7219]
  blank:
    - The wires go to the module's DOUT end, or DIN, CLK and LOAD are swapped.
    - The chip needs 3.5 V for a logic high. Give it 5 V, and a 3.3 V host a level shifter.
    - The resistor on ISET is missing.
  all-dark:
    - The chip is in its display test, which noise starts. Put 10 µF and 100 nF close to its supply pins.
  missing:
    - The option modules or digits is lower than what is fitted.
  scrambled:
    - The logic levels are marginal, or the wires long. Add a level shifter, and lower spi-hz.
    - The option modules is not the length of the chain.
  open:
    - point: The SPI mode is unconfirmed.
      test: numerals
      if-passed: the chip works in the mode above.

- chips: [tm1637]
  harmless-read: "42"
  open:
    - point: A second key read in a row may find nothing.

- chips: [tm1638]
  harmless-read: "42"
  answer-bytes: 4

- chips: [tm1628]
  harmless-read: "42"
  answer-bytes: 5
  missing:
    - The option grids does not match how the digits are wired.
  open:
    - point: Only PT6964's datasheet says that setting the same mode again leaves the display on.

- chips: [tm1650]
  fastest-i2c: 100000
  harmless-read: 4f

- chips: [tm1638, tm1628, tm1640]
  blank:
    - The module has no power, or its wires are swapped. The chip acknowledges nothing, so that goes unnoticed.
    - At 5 V the chip needs 3.5 V for a logic high. Add a level shifter.

- chips: ['tm16.*']
  blank: &tm-supply
    - The supply is too low. Blue and white digits need 5 V, and then a level shifter.
  faint: *tm-supply
  scrambled:
    - "The lines rise too slowly. Set gpio-step-us: 200, or shorten the wires."

# Any chip

- chips: [any-lcd]
  blank:
    - The glass has no contact. Seat its rubber strips or solder its pins, the COM lines first.
  all-dark:
    - The LCD voltage is too high for the glass.
    - A COM line is shorted, or taken for a SEG line.
  faint:
    - The LCD voltage is too low for the glass, or the glass is cold or seen from below.
  ghosting:
    - The LCD voltage is a little too high for the glass.
    - A COM line of the glass is open, or flux bridges two pins. Clean and dry the board.
  missing:
    - A rubber strip or a solder joint has no contact. If each digit lacks the same segments, it is a COM line.

- chips: [any-led]
  blank:
    - The digits have a common anode where the chip drives a common cathode, or the reverse.
  all-dark:
    - The chip has lost its settings to a dip of the supply. Shorten the supply wires, and add 10 µF.
  faint:
    - The contrast is set low, or the supply sags with every segment lit.
  ghosting:
    - The wires between the chip and the digits are long, or flux bridges two pins.
  missing:
    - A solder joint has no contact, or an LED is dead.

- chips: [any-lcd, any-led]
  missing:
    - The panel lacks these segments. Map the glass in the wizard.
  scrambled:
    - The panel is for another glass or wiring. Choose another, or map the glass in the wizard.
    - The setting chip names another chip than the one that is fitted.
    - Noise reaches the bus. Shorten its wires, and put 100 nF on the chip's supply pins.
  out-of-order:
    - The panel lists the digits in another order. Reorder them, or map the glass in the wizard.
    - The glass is upside down.
  steady: &other-chip
    - The chip is a look-alike that lacks this command. Compare its marking with the setting chip.
  no-change: *other-chip
  wrong-rate:
    - The board is so busy that a blink in software runs late, or the chip's clock is far off.
  flashes:
    - The supply sags at the strongest step. Use a stronger one, and shorter wires.
