package io.segmenta.support.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import io.segmenta.api.input.Limits;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Node;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON with Jackson's streaming core alone, which is small and starts fast. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Python writes NaN, and many sensors run on it.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          // Keys come from other devices, so caching them would let memory grow.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .recyclerPool(JsonRecyclerPools.newBoundedPool(4))
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(Limits.PAYLOAD_BYTES)
                  .maxNameLength(Limits.PAYLOAD_BYTES)
                  .build())
          .build();

  private Json() {}

  /**
   * Reads one value. NaN and infinities read as null, and of a repeated key the last counts.
   *
   * @throws RefusedException if it is malformed or nested too deeply
   */
  public static Node parse(String text) {
    try {
      return parseStrictly(text);
    } catch (RefusedException e) {
      String repaired = BareNonNumbers.asNulls(text);
      if (repaired.equals(text)) {
        throw e;
      }
      return parseStrictly(repaired);
    }
  }

  private static Node parseStrictly(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new RefusedException("not valid JSON: it is empty");
      }
      Node node = read(parser, 1);
      if (parser.nextToken() != null) {
        throw new RefusedException("not valid JSON: more follows the first value");
      }
      return node;
    } catch (JsonProcessingException e) {
      long at = e.getLocation() == null ? 0 : e.getLocation().getCharOffset();
      String problem = e.getOriginalMessage().split(": | \\(|\n", 2)[0];
      throw new RefusedException(
          "not valid JSON near character " + (at + 1) + ": " + Words.oneLine(problem));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes maps, collections, strings, numbers, booleans and nodes. An empty optional is null, and
   * anything else is written as its string.
   */
  public static String write(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns a map to write, in the order of these alternating keys and values. */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  private static Node read(JsonParser parser, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth > Limits.NESTING) {
      throw new RefusedException("the JSON is nested deeper than the limit of 64 levels");
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Node.Entry> entries = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        entries.put(key, new Node.Entry(read(parser, depth + 1), 1, entries.get(key)));
      }
      return new Node.Mapping(entries, 1);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, depth + 1));
      }
      return new Node.Sequence(items, 1);
    }
    return new Node.Scalar(kind(token, parser.getText()), parser.getText(), 1);
  }

  private static Node.Kind kind(JsonToken token, String text) {
    if (token.isNumeric()) {
      return Character.isDigit(text.charAt(text.length() - 1)) ? Node.Kind.NUMBER : Node.Kind.NULL;
    }
    if (token.isBoolean()) {
      return Node.Kind.BOOLEAN;
    }
    return token == JsonToken.VALUE_NULL ? Node.Kind.NULL : Node.Kind.STRING;
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      write(optional.orElse(null), out);
    } else if (value instanceof Node.Entry entry) {
      write(entry.value(), out);
    } else if (value instanceof Node node) {
      writeNode(node, out);
    } else {
      writeScalar(value, out);
    }
  }

  private static void writeNode(Node node, JsonGenerator out) throws IOException {
    if (node instanceof Node.Mapping mapping) {
      write(mapping.entries(), out);
    } else if (node instanceof Node.Sequence sequence) {
      write(sequence.items(), out);
    } else if (node instanceof Node.Scalar scalar) {
      switch (scalar.kind()) {
        case STRING -> out.writeString(scalar.text());
        case NUMBER -> out.writeNumber(scalar.text());
        case BOOLEAN -> out.writeBoolean(Boolean.parseBoolean(scalar.text()));
        case NULL -> out.writeNull();
      }
    }
  }

  private static void writeScalar(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Double number) {
      out.writeNumber(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
    } else if (value instanceof Number number) {
      out.writeNumber(number.toString());
    } else {
      out.writeString(value.toString());
    }
  }
}
