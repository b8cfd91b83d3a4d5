package io.segmenta.support.cli;

import io.segmenta.api.input.Fault;
import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.text.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Runs a command with {@code -h} and {@code --help} added, and turns a user's mistake into a
 * message and an exit code.
 */
public final class Runner {
  private Runner() {}

  /** Returns 0, 1 for bad input, or 2 for a wrong command line. */
  public static int run(CommandLine command, PrintWriter out, PrintWriter err, String... args) {
    addHelp(command.getCommandSpec());
    try {
      return command
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
          .setParameterExceptionHandler((e, given) -> reportUsageError(e, err))
          .setExecutionExceptionHandler((e, failed, parsed) -> failed(e, err))
          .execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Runs a reader, and reports its faults as {@code file:line: cause}. */
  public static <T> T reading(Object file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (FaultsException e) {
      throw refusal(file, e.faults());
    }
  }

  public static RefusedException refusal(Object file, List<Fault> faults) {
    String name = Words.oneLine(file.toString());
    return new RefusedException(
        faults.stream().map(fault -> fault.in(name)).collect(Collectors.joining("\n")));
  }

  private static void addHelp(CommandSpec command) {
    if (command.findOption("--help") == null) {
      command.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .scopeType(CommandLine.ScopeType.INHERIT)
              .description("Show this help.")
              .build());
    }
  }

  private static int reportUsageError(CommandLine.ParameterException e, PrintWriter err) {
    err.println(Words.oneLine(String.valueOf(e.getMessage())));
    err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  private static int failed(Exception e, PrintWriter err) {
    err.println(e instanceof RefusedException ? e.getMessage() : Words.cause(e));
    return CommandLine.ExitCode.SOFTWARE;
  }
}
