/** The driver for ROHM's four-COM I²C chips: BU91795, BU91796 and BU91799. */
package io.segmenta.driver.bu9179x;
