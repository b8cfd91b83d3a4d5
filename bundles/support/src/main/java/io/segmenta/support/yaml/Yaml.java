package io.segmenta.support.yaml;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.Limits;
import io.segmenta.support.text.Words;
import io.segmenta.support.tree.Cursor;
import io.segmenta.support.tree.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds a tree from the parser's events, so that the limits apply before memory is used up. */
public final class Yaml {
  private static final Pattern NULL = Pattern.compile("|~|null|Null|NULL");
  private static final Pattern BOOLEAN = Pattern.compile("true|True|TRUE|false|False|FALSE");
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");
  private static final Pattern NO_BREAK_SPACE_AS_SYNTAX =
      Pattern.compile("^[ -]*+([\\w-]++:)?\\u00A0", Pattern.MULTILINE);
  private static final String MERGE_KEY = "<<";
  private static final String STANDARD_TAGS = "tag:yaml.org,2002:";

  private record Anchored(Node node, long size, int height) {}

  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final List<Fault> faults = new ArrayList<>();
  private long expandedSize;
  private int deepest;
  private int line = 1;

  private Yaml(String text) {
    // A buffer that holds everything: the parser fails where its end splits a surrogate pair.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 2).build();
    events = new Parse(settings).parseString(text).iterator();
  }

  /**
   * Reads one document; an empty one is a null scalar.
   *
   * @throws FaultsException if it is malformed, repeats a key, or is past a limit
   */
  public static Node parse(String text) {
    Matcher pasted = NO_BREAK_SPACE_AS_SYNTAX.matcher(text);
    if (pasted.find()) {
      throw new FaultsException(
          (int) text.substring(0, pasted.end()).lines().count(),
          "this line has a no-break space, as pasted from a web page: type a plain space instead");
    }
    Yaml yaml = new Yaml(text);
    try {
      return yaml.document();
    } catch (MarkedYamlEngineException e) {
      throw new FaultsException(List.of(SyntaxFaults.of(e, text)));
    } catch (ReaderException e) {
      int at = 1 + (int) text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw new FaultsException(
          at, "the control character U+%04X is not allowed".formatted(e.getCodePoint()));
    } catch (FaultsException e) {
      throw e;
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new FaultsException(yaml.line, "not valid YAML from here on");
    }
  }

  private Node document() {
    Node root = new Node.Scalar(Node.Kind.NULL, "", 1);
    while (events.hasNext()) {
      if (next().getEventId() == Event.ID.DocumentStart) {
        Node document = node(next(), 0);
        if (Cursor.root(root).exists() && Cursor.root(document).exists()) {
          throw new FaultsException(document.line(), "a second document starts here; keep to one");
        }
        root = Cursor.root(document).exists() ? document : root;
      }
    }
    if (!faults.isEmpty()) {
      throw new FaultsException(faults);
    }
    return root;
  }

  private Node node(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      return expand(alias.getAlias().getValue(), depth);
    }
    checkTag(event);
    long sizeBefore = expandedSize;
    int deepestBefore = deepest;
    deepest = depth;
    Node node;
    if (event instanceof ScalarEvent scalar) {
      count(scalar.getValue().length() + 1, depth);
      node = new Node.Scalar(kind(scalar), scalar.getValue(), line);
    } else {
      count(1, depth + 1);
      node = event.getEventId() == Event.ID.MappingStart ? mapping(depth + 1) : sequence(depth + 1);
    }
    Anchored anchored = new Anchored(node, expandedSize - sizeBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  // Ignoring the tag would make the name after Home Assistant's !secret the password.
  private void checkTag(Event event) {
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag.isPresent() && !tag.get().startsWith(STANDARD_TAGS)) {
      faults.add(
          new Fault(
              line,
              "tags such as !secret are not supported; put text that starts with ! in quotes"));
    }
  }

  private Node expand(String alias, int depth) {
    Anchored anchored = anchors.get(alias);
    if (anchored == null) {
      throw new FaultsException(
          line, "a value that starts with * needs an anchor above, or quotes");
    }
    count(anchored.size(), depth + anchored.height());
    return anchored.node();
  }

  private Node sequence(int depth) {
    int start = line;
    List<Node> items = new ArrayList<>();
    for (Event item = next(); item.getEventId() != Event.ID.SequenceEnd; item = next()) {
      items.add(node(item, depth));
    }
    return new Node.Sequence(items, start);
  }

  private Node mapping(int depth) {
    int start = line;
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    Set<String> written = new HashSet<>();
    for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
      int keyLine = line;
      if (!(node(event, depth) instanceof Node.Scalar key)) {
        throw new FaultsException(keyLine, "a key must be a single word, not a list or a mapping");
      }
      Node value = node(next(), depth);
      if (key.text().equals(MERGE_KEY) && value instanceof Node.Mapping merged) {
        merged.entries().forEach(entries::putIfAbsent);
      } else if (written.add(key.text())) {
        entries.put(key.text(), new Node.Entry(value, keyLine));
      } else {
        faults.add(new Fault(keyLine, Words.quote(key.text()) + " is given twice"));
      }
    }
    return new Node.Mapping(entries, start);
  }

  private void count(long size, int depth) {
    expandedSize += size;
    deepest = Math.max(deepest, depth);
    if (depth > Limits.NESTING) {
      throw new FaultsException(line, "nested deeper than the limit of 64 levels");
    }
    if (expandedSize > Limits.FILE_BYTES) {
      throw new FaultsException(line, "larger than the limit of 1 MiB with its aliases expanded");
    }
  }

  private Event next() {
    Event event = events.next();
    line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(line);
    return event;
  }

  private static Node.Kind kind(ScalarEvent scalar) {
    String text = scalar.getValue();
    if (!scalar.isPlain() || scalar.getTag().isPresent()) {
      return Node.Kind.STRING;
    }
    if (NULL.matcher(text).matches()) {
      return Node.Kind.NULL;
    }
    if (BOOLEAN.matcher(text).matches()) {
      return Node.Kind.BOOLEAN;
    }
    return NUMBER.matcher(text).matches() ? Node.Kind.NUMBER : Node.Kind.STRING;
  }
}
