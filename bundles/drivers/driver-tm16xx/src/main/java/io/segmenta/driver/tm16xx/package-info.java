/** The driver for Titan Micro's LED controllers: TM1628, TM1637, TM1638, TM1640 and TM1650. */
package io.segmenta.driver.tm16xx;
