package io.segmenta.support.keys;

import static io.segmenta.support.keys.Keys.identifier;
import static io.segmenta.support.keys.Keys.text;
import static io.segmenta.support.keys.Keys.tree;
import static io.segmenta.support.keys.Keys.whole;
import static io.segmenta.support.keys.Shape.Scalar.FILE;
import static io.segmenta.support.keys.Shape.Scalar.TEXT;

import io.segmenta.support.keys.Key.Defaulted;
import io.segmenta.support.keys.Shape.Either;
import io.segmenta.support.keys.Shape.MapOf;
import io.segmenta.support.keys.Shape.Section;
import io.segmenta.support.tree.Cursor;
import java.util.List;

/** The keys of segmenta.yaml, from its top. */
public final class GatewayKeys {
  public static final Key<String> GROUP =
      identifier("group", "The group whose releases the gateway takes.").mandatory();
  public static final Key<List<String>> TRUST =
      text("trust", FILE, "The certificates of the keys that may sign a release, as PEM.")
          .oneOrMore()
          .mandatory();
  public static final Section UPDATES_SECTION = Section.of(GROUP, TRUST);

  public static final Key<String> VARIABLE_FILE =
      text("file", FILE, "A file whose first line is the variable's text.");
  public static final Key<String> VARIABLE_ENV =
      text("env", "An environment variable that holds the text.");
  public static final Key<String> VARIABLE_DEFAULT =
      text("default", "The text to use if the file or environment variable is missing or empty.");
  public static final Section VARIABLE = Section.of(VARIABLE_FILE, VARIABLE_ENV, VARIABLE_DEFAULT);

  public static final Defaulted<Integer> VERSION =
      whole("version", 1, Integer.MAX_VALUE, "The version of this file's format.").orElse("1");
  public static final Key<Cursor> VARS =
      tree(
          "vars",
          new MapOf(new Either(TEXT, VARIABLE)),
          "Variables to use as ${NAME}, here and in a release's configuration.");
  public static final Key<Cursor> MQTT =
      tree("mqtt", MqttKeys.MQTT, "The connection to the broker.");
  public static final Key<Cursor> WEB =
      tree("web", WebKeys.WEB, "The web page.").whenAbsent("no port is opened");
  public static final Key<Cursor> UPDATES =
      tree("updates", UPDATES_SECTION, "Signed releases over the broker.")
          .whenAbsent("the gateway accepts no releases");
  public static final Key<String> TRACE =
      text("trace", FILE, "A file to log every bus transaction to.");
  public static final Key<Cursor> VALUES =
      tree("values", new MapOf(ValueKeys.NAMED_VALUE), "Named values, which all displays share.");
  public static final Key<Cursor> DISPLAYS =
      tree("displays", new MapOf(DisplayKeys.DISPLAY), "Each display under its id.");
  public static final Section ROOT =
      Section.of(VERSION, VARS, MQTT, WEB, UPDATES, TRACE, VALUES, DISPLAYS);

  private GatewayKeys() {}
}
