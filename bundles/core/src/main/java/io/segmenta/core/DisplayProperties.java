package io.segmenta.core;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes a display's configuration to management tools. The settings package reads it. */
@ObjectClassDefinition(name = "Segmenta display")
@interface DisplayProperties {
  @AttributeDefinition(description = "By default the configuration's name", required = false)
  String id();

  @AttributeDefinition(description = "A chip's id or part number, such as bu91796")
  String chip();

  @AttributeDefinition(description = "Such as i2c:1, spi:0.0 or sim:NAME")
  String bus();

  @AttributeDefinition(description = "The 7-bit I2C address, such as 0x70", required = false)
  String address();

  @AttributeDefinition(description = "0 to 3", required = false)
  String spi$_$mode();

  @AttributeDefinition(description = "The SPI clock", required = false)
  String spi$_$hz();

  @AttributeDefinition(description = "The name of a shipped panel", required = false)
  String panel();

  @AttributeDefinition(description = "The path of a panel file", required = false)
  String panel$_$file();

  @AttributeDefinition(description = "The text of a panel file", required = false)
  String panel$_$text();

  @AttributeDefinition(description = "How often all is resent: 5s, or off", required = false)
  String refresh();

  @AttributeDefinition(description = "The chip's options, as JSON", required = false)
  String options();

  @AttributeDefinition(description = "The settings of the fields, as JSON", required = false)
  String fields();

  @AttributeDefinition(description = "The settings of the icons, as JSON", required = false)
  String icons();

  @AttributeDefinition(description = "The settings of the bars, as JSON", required = false)
  String bars();

  @AttributeDefinition(description = "The list of pages, as JSON", required = false)
  String pages();
}
