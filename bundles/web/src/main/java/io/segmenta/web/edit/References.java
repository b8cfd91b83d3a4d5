package io.segmenta.web.edit;

import io.segmenta.support.edit.Trees;
import io.segmenta.support.keys.ButtonKeys;
import io.segmenta.support.keys.GatewayKeys;
import io.segmenta.support.keys.Shape;
import io.segmenta.support.keys.ValueKeys;
import io.segmenta.support.tree.Node;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the settings that refer to something by its name. */
public final class References {
  // Text in quotes, variables, numbers and functions may look like a name, or hold one.
  private static final Pattern TOKEN =
      Pattern.compile(
          "'[^']*'|\"[^\"]*\"|\\$\\{[^}]*}|[0-9.]+(?:[eE][-+]?[0-9]+)?"
              + "|\\p{L}[\\p{L}\\p{Nd}_]*+(?:\\h*\\()?");

  private interface Rewriter {
    String rewrite(String key, Shape shape, String text);
  }

  private References() {}

  /** Returns a file's tree in which formulas and {@code from} use a value's new name. */
  static Node toValue(Node file, String from, String to) {
    return rewrite(
        file,
        "",
        GatewayKeys.ROOT,
        (key, shape, text) -> {
          if (shape == Shape.Scalar.FORMULA) {
            return inFormula(text, from, to);
          }
          return key.equalsIgnoreCase(ValueKeys.FROM.name()) && text.strip().equalsIgnoreCase(from)
              ? to
              : text;
        });
  }

  /** Returns a display whose keys turn to a page by its new name. */
  static Node toPage(Node display, String from, String to) {
    return Trees.mapChildren(
        display,
        (name, keys) ->
            name.equalsIgnoreCase("keys")
                ? rewrite(
                    keys,
                    "",
                    new Shape.MapOf(ButtonKeys.BUTTON),
                    (key, shape, text) ->
                        key.equalsIgnoreCase("page") && text.equalsIgnoreCase(from) ? to : text)
                : keys);
  }

  /** Returns a file's tree in which the topics that had one prefix have another. */
  public static Node toTopics(Node file, String from, String to) {
    return rewrite(
        file,
        "",
        GatewayKeys.ROOT,
        (key, shape, text) ->
            shape == Shape.Scalar.TOPIC && text.startsWith(from)
                ? to + text.substring(from.length())
                : text);
  }

  private static String inFormula(String formula, String from, String to) {
    return TOKEN
        .matcher(formula)
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    token.group().equalsIgnoreCase(from) ? to : token.group()));
  }

  /** Visits each text. The key is empty where the user has chosen it, as in a {@code map}. */
  private static Node rewrite(Node node, String key, Shape shape, Rewriter rewriter) {
    if (node instanceof Node.Scalar scalar) {
      Shape single = shape instanceof Shape.Either either ? either.single() : shape;
      String text = rewriter.rewrite(key, single, scalar.text());
      return text.equals(scalar.text()) ? node : Trees.text(text);
    }
    boolean chosen = shape instanceof Shape.MapOf;
    return Trees.mapChildren(
        node,
        (name, child) ->
            shape
                .child(name)
                .map(below -> rewrite(child, chosen ? "" : name, below, rewriter))
                .orElse(child));
  }
}
