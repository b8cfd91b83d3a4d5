package io.segmenta.launcher;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * What follows one of the launcher's own commands.
 *
 * @param words what is left for the shell or a tool, which may hold options of its own
 */
record Arguments(Home home, boolean json, boolean check, boolean help, List<String> words) {
  private static final String HOME = "--home";

  static Arguments of(String command, List<String> args) {
    Home home = Home.byDefault();
    boolean json = false;
    boolean check = false;
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty() && rest.getFirst().startsWith("-")) {
      String option = rest.removeFirst();
      if (option.equals("--")) {
        break;
      } else if (option.equals("--help") || option.equals("-h")) {
        return new Arguments(home, json, check, true, List.of());
      } else if (option.equals("--json") && command.equals("status")) {
        json = true;
      } else if (option.equals("--check") && command.equals("status")) {
        check = true;
      } else if (namesHome(option)) {
        home = home(option, rest);
      } else {
        throw LaunchException.usage(command + " has no option '" + option + "'");
      }
    }
    if (!rest.isEmpty() && !command.equals("shell")) {
      throw LaunchException.usage(command + " takes no argument '" + rest.getFirst() + "'");
    }
    return new Arguments(home, json, check, false, List.copyOf(rest));
  }

  /** Takes the home out of a tool's arguments, and leaves all the others to the tool. */
  static Arguments ofTool(List<String> args) {
    Home home = Home.byDefault();
    List<String> words = new ArrayList<>();
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty()) {
      String word = rest.removeFirst();
      if (namesHome(word)) {
        home = home(word, rest);
      } else {
        words.add(word);
      }
    }
    return new Arguments(home, false, false, false, List.copyOf(words));
  }

  /** Tells whether they ask for a gateway's status from afar. */
  static boolean nameABroker(List<String> args) {
    return args.stream().anyMatch(word -> word.matches("--(broker|gateway)(=.*)?"));
  }

  private static boolean namesHome(String option) {
    return (option + "=").startsWith(HOME + "=");
  }

  private static Home home(String option, Deque<String> rest) {
    String folder = option.equals(HOME) ? rest.pollFirst() : option.substring(HOME.length() + 1);
    if (folder == null || folder.isEmpty()) {
      throw LaunchException.usage(HOME + " needs a folder");
    }
    return Home.at(folder);
  }
}
