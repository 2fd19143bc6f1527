package dev.dowser.cli.command;

import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.text.Terminal;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Plugins;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** One call of the program: its streams, and the options that go before or after any command. */
@Command(
    name = "dowser",
    description = "Picks each run of a costly simulator so as to learn the most from the fewest.",
    synopsisSubcommandLabel = "COMMAND",
    abbreviateSynopsis = true,
    footer = "%nStart with `dowser init`. `dowser COMMAND --help` explains a command.")
public final class Invocation implements AutoCloseable {
  private final Terminal terminal;
  private final List<Path> pluginFolders = new ArrayList<>();
  private @Nullable Plugins plugins;

  @Option(
      names = "--threads",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      description = "Threads for the model; all processors by default.")
  private @Nullable Integer threads;

  @Option(
      names = "--quiet",
      fallbackValue = "true",
      scope = ScopeType.INHERIT,
      description = "No progress and no notes.")
  private boolean quiet;

  @Option(
      names = "--debug",
      fallbackValue = "true",
      scope = ScopeType.INHERIT,
      description = "Shows an error's stack trace.")
  private boolean debug;

  @Option(
      names = "--version",
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Prints the version.")
  private boolean version;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Prints this help.")
  private boolean help;

  /** A call whose options are not parsed yet. */
  public Invocation(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Whether stack traces are wanted. */
  public boolean isDebugging() {
    return debug;
  }

  /** Flushes standard output. */
  @Override
  public void close() {
    terminal.out().flush();
  }

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Loads providers from the jars in DIR.")
  void addPlugins(@Nullable Path folder) {
    if (folder != null) {
      pluginFolders.add(folder);
    }
  }

  /** Standard output, for data alone. Flush it to stream. */
  PrintWriter out() {
    return terminal.out();
  }

  Terminal terminal() {
    return terminal;
  }

  /** Tells the user something on standard error, unless they asked for quiet. */
  void note(String message) {
    if (!quiet) {
      terminal.remark(message);
    }
  }

  int threads() {
    return threads == null
        ? Runtime.getRuntime().availableProcessors()
        : checked("--threads", threads, OptionType.integer(1, 4096));
  }

  Plugins plugins() {
    if (plugins == null) {
      plugins = pluginFolders.isEmpty() ? Plugins.installed() : PluginFolders.load(pluginFolders);
    }
    return plugins;
  }

  /** Opens a CSV file or a workbook; "-" is standard input. */
  CsvInput csv(Path file, @Nullable String sheet, Columns wanted) throws IOException {
    return isStandardInput(file)
        ? CsvInput.of(terminal.in(), sheet, wanted, this::note)
        : CsvInput.of(file, sheet, wanted, this::note);
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** An option's value, once it has passed the check that a study file's would. */
  static <T> T checked(String option, Object value, OptionType<T> type) {
    return InvalidInputException.under(option, () -> type.read(value));
  }

  boolean isQuiet() {
    return quiet;
  }

  boolean wantsHelp() {
    return help;
  }

  boolean wantsVersion() {
    return version;
  }
}
