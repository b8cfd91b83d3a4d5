package io.segmenta.launcher;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows one of the launcher's own commands.
 *
 * @param words the command for the shell, which may hold options of its own
 */
record Arguments(Home home, boolean json, boolean help, List<String> words) {
  private static final String HOME = "--home";

  static Arguments of(String command, List<String> args) {
    Home home = Home.byDefault();
    boolean json = false;
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty() && rest.getFirst().startsWith("-")) {
      String option = rest.removeFirst();
      if (option.equals("--")) {
        break;
      } else if (option.equals("--help") || option.equals("-h")) {
        return new Arguments(home, json, true, List.of());
      } else if (option.equals("--json") && command.equals("status")) {
        json = true;
      } else if ((option + "=").startsWith(HOME + "=") && !command.equals("demo")) {
        home = homeAt(option.equals(HOME) ? rest.pollFirst() : option.substring(HOME.length() + 1));
      } else {
        throw LaunchException.usage(command + " has no option '" + option + "'");
      }
    }
    if (!rest.isEmpty() && !command.equals("shell")) {
      throw LaunchException.usage(command + " takes no argument '" + rest.getFirst() + "'");
    }
    return new Arguments(home, json, false, List.copyOf(rest));
  }

  private static Home homeAt(@Nullable String folder) {
    if (folder == null || folder.isEmpty()) {
      throw LaunchException.usage(HOME + " needs a folder");
    }
    return Home.at(folder);
  }
}
