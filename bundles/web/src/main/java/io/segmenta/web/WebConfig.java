package io.segmenta.web;

import io.segmenta.support.keys.WebKeys;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The settings under {@code web:}. */
@ObjectClassDefinition(name = "Segmenta web page")
@interface WebConfig {
  @AttributeDefinition(description = "The address and port to listen on.", required = false)
  String listen() default WebKeys.DEFAULT_LISTEN;

  @AttributeDefinition(
      description = "A file that holds the password. Required beyond loopback.",
      required = false)
  String password$_$file() default "";

  @AttributeDefinition(
      description = "Further host names under which the page is reached, with commas between them.",
      required = false)
  String hosts() default "";

  @AttributeDefinition(
      description = "Whether the page may change segmenta.yaml. It needs a password.",
      required = false)
  boolean edit() default false;
}
