package io.segmenta.shell;

import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;

/** One client's variables in Gogo. Commands read nothing from the client. */
final class GogoSession {
  private static final String LITERAL_CALL = "_call";

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private final CommandSession session;

  GogoSession(CommandProcessor processor) {
    session = processor.createSession(InputStream.nullInputStream(), output, errors);
    session.put("SCOPE", "segmenta:felix:*");
    session.put("default", (Function) (in, words) -> refuseUnknown(String.valueOf(words.get(0))));
    GatewayCommands.NAMES.forEach(this::keepArgumentsAsTyped);
  }

  // Gogo would hand over 007.50 as the number 7.5.
  private void keepArgumentsAsTyped(String name) {
    String scoped = "segmenta:" + name;
    if (session.get(scoped) instanceof Function command) {
      Function verbatim =
          (in, words) ->
              command.execute(in, new ArrayList<>(words.stream().map(String::valueOf).toList()));
      session.put(name, verbatim);
      session.put(scoped, verbatim);
    }
  }

  /** Runs a line in Gogo's language. */
  Reply runLine(String line) {
    Reply reply;
    try {
      Object result = session.execute(line);
      reply = Reply.of(result == null ? "" : session.format(result, Converter.INSPECT).toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      reply = Reply.failed("the shell is stopping");
    } catch (Exception e) {
      reply = Reply.failed(Words.oneLine(Objects.requireNonNullElse(e.getMessage(), e.toString())));
    }
    return reply.after(drain(output), drain(errors));
  }

  /** Runs a command with arguments that Gogo's parser never sees, so that they stay text. */
  Reply runWords(List<String> words) {
    String name = words.get(0);
    List<Object> arguments = new ArrayList<>(words.subList(1, words.size()));
    Function call =
        (in, none) ->
            in.get(name.contains(":") ? name : "*:" + name) instanceof Function command
                ? command.execute(in, arguments)
                : refuseUnknown(name);
    session.put(LITERAL_CALL, call);
    return runLine(LITERAL_CALL);
  }

  void close() {
    session.close();
  }

  private Object refuseUnknown(String name) {
    Set<String> known = new TreeSet<>();
    for (Object command : (Collection<?>) session.get(".commands")) {
      known.add(command.toString().substring(command.toString().indexOf(':') + 1));
    }
    throw new RefusedException(Words.unknown("command", name, known));
  }

  // Gogo prints in the platform's encoding.
  private static String drain(ByteArrayOutputStream printed) {
    String text = printed.toString(Charset.defaultCharset());
    printed.reset();
    return text;
  }
}
