package io.segmenta.core.state;

import io.segmenta.core.commands.PageCommand;
import io.segmenta.core.content.RuntimePage;
import io.segmenta.core.time.Moment;
import io.segmenta.core.value.history.SavedNumbers;
import io.segmenta.support.tree.Cursor;
import java.time.Duration;
import java.util.Map;

/** The JSON of a page made at run time, without its age. Durations are in milliseconds. */
final class RuntimePageFormat {
  private RuntimePageFormat() {}

  static Map<String, Object> json(RuntimePage page) {
    Map<String, Object> json = PartsFormat.json(page.command().content());
    json.put("name", page.name());
    json.put("for", page.command().turn().toMillis());
    page.command().lifetime().ifPresent(lifetime -> json.put("lifetime", lifetime.toMillis()));
    return json;
  }

  static RuntimePage read(Cursor at, Moment setAt, boolean restored) {
    Cursor lifetime = at.get("lifetime");
    PageCommand command =
        new PageCommand(
            PartsFormat.read(at),
            duration(at.get("for")),
            lifetime.node().map(present -> duration(lifetime)));
    return new RuntimePage(at.get("name").required().name().orElse(""), command, setAt, restored);
  }

  private static Duration duration(Cursor at) {
    long millis = SavedNumbers.number(at);
    if (millis < 1 || millis > Duration.ofDays(3650).toMillis()) {
      at.fault("a page's '" + at.key() + "' is out of range");
    }
    return Duration.ofMillis(millis);
  }
}
