package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.Evaluation;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.RunAbortedException;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.goal.StudyTask;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The user's simulator: what it is given and how its result is read, wherever it runs. */
public final class Program {
  /** Text, or a number standing for its text. */
  public static final OptionType<String> WORD =
      OptionType.of(
          "text",
          value ->
              Optional.of(value)
                  .filter(v -> v instanceof String || v instanceof Number)
                  .map(Object::toString)
                  .filter(text -> text.indexOf('\0') < 0));

  /** How long one run may take. */
  public static final Option<Duration> TIMEOUT =
      Option.of("timeout", OptionType.duration(), "Ends a run that takes longer; none by default");

  private static final Option<String> PROTOCOL =
      Option.of(
              "protocol",
              OptionType.oneOf("plain", "dakota"),
              "With dakota, the command is given a parameters file and a results file")
          .orElse("plain");
  private static final Option<Map<String, String>> ENVIRONMENT =
      Option.of(
              "environment",
              OptionType.tableOf(WORD)
                  .where(
                      "a table of variables such as { OMP_NUM_THREADS = 4 }",
                      table -> table.keySet().stream().allMatch(n -> n.matches("[A-Za-z_]\\w*"))),
              "Variables set for the command")
          .secret();

  /** The options that every evaluator of outside programs takes. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          Command.COMMAND,
          TIMEOUT,
          ENVIRONMENT,
          InputFiles.TEMPLATES,
          InputFiles.DELIMITERS,
          InputFiles.FILES,
          NamedOutputs.OUTPUTS,
          Retention.KEEP,
          PROTOCOL,
          Dakota.RESPONSES,
          Dakota.PARAMETERS_FILE,
          Dakota.RESULTS_FILE,
          Dakota.COPY_FILES);

  private final Path runs;
  private final List<String> outputs;
  private final Study study;
  private final Consumer<String> notes;
  private final ProgramInputs values;
  private final Protocol protocol;
  private final InputFiles files;
  private final Command command;
  private final Map<String, String> environment;

  /**
   * Checks the options and the files that they name.
   *
   * @param requireOnPath whether the program must be found by this process's search path
   */
  public Program(Options options, Study study, Path inputs, Path runs, boolean requireOnPath) {
    Path studyFolder = inputs.toAbsolutePath().normalize();
    values = new ProgramInputs(study);
    Map<String, Object> examples = withBuiltIns(values.examples(), 1, 0);
    List<String> words = options.get(Command.COMMAND);
    this.runs = runs.toAbsolutePath().normalize();
    outputs = study.outputs();
    this.study = study;
    notes = study.task()::note;

    protocol = protocol(options, study, values, studyFolder);
    files = new InputFiles(options, studyFolder, this.runs, examples);
    refuseInputAsResult();
    environment = new LinkedHashMap<>(protocol.environment());
    options.find(ENVIRONMENT).ifPresent(environment::putAll);
    Optional<String> searchPath =
        Optional.of(
                options.find(ENVIRONMENT).map(e -> e.get("PATH")).orElse(Executables.searchPath()))
            .filter(path -> requireOnPath);
    command =
        InvalidInputException.under(
            Command.COMMAND.name(),
            () ->
                new Command(
                    words, examples, studyFolder, files, this::isInTrialFolder, searchPath));
    values.checkPlaceholders(Command.COMMAND.name(), command.templates());
    values.checkPlaceholders(InputFiles.TEMPLATES.name(), files.templates());
  }

  /** The folder of a trial, which may not exist yet. */
  public RunFolder folder(Evaluation evaluation) {
    return new RunFolder(runs.resolve(Integer.toString(evaluation.trial())));
  }

  /** The program and its arguments, to be run in the trial's folder. */
  public List<String> arguments(Evaluation evaluation) {
    List<String> arguments = new ArrayList<>(command.arguments(values(evaluation)));
    arguments.addAll(protocol.arguments());
    return arguments;
  }

  /** As {@link Objective#rounding}, for the parameters that the study hands on as they are. */
  Map<String, DoubleUnaryOperator> rounding(Space space) {
    Point example = space.decode(new double[space.varying().size()]);
    Map<String, Object> inputs = values.at(example);
    return RoundingFormat.byName(
        Stream.concat(command.templates(), files.templates())
            .flatMap(Template::numberFormats)
            .filter(
                each ->
                    Objects.equals(inputs.get(each.name()), example.values().get(each.name()))));
  }

  /** The variables to set for it. */
  public Map<String, String> environment() {
    return environment;
  }

  /** The folders to put first on the PATH that the program would otherwise have. */
  public List<String> searchPathPrefix() {
    return protocol.searchPathPrefix();
  }

  /** The files from which the result is read. */
  public List<ResultFile> resultFiles() {
    return protocol.resultFiles();
  }

  /** Makes a clean folder for this attempt, with all that the program reads. */
  public void prepare(Evaluation evaluation) {
    RunFolder folder = folder(evaluation);
    Path path = folder.path();
    try {
      folder.archiveEarlierAttempt();
      Files.createDirectories(path);
      files.writeTo(path, values(evaluation));
      // A result that came along with a copied folder must not be read as this run's.
      for (ResultFile result : protocol.resultFiles()) {
        for (Path stale : result.matches(path)) {
          Files.delete(stale);
        }
      }
      if (!files.provides(RunFolder.PARAMS)) {
        String params = new String(Json.write(values.at(evaluation.point())), UTF_8);
        Files.writeString(path.resolve(RunFolder.PARAMS), params + "\n");
      }
      protocol.prepare(path, values.withOtherwise(evaluation.point()), evaluation.trial());
    } catch (IOException | UncheckedIOException fault) {
      throw diskFault(folder, fault);
    }
  }

  /**
   * The outcome of a run that ended by itself.
   *
   * @throws RunAbortedException if the disk is full or cannot be written
   */
  public Outcome outcome(RunFolder folder, int exitCode) {
    Outcome outcome = exitCode == 0 ? read(folder) : Outcome.failed(describe(exitCode));
    // A full disk cuts a file at a block boundary.
    boolean maybeTruncated =
        protocol.resultFiles().stream().anyMatch(result -> result.size(folder.path()) % 512 == 0);
    if (outcome.failure().isPresent() || maybeTruncated) {
      Optional<IOException> fault = folder.diskFault();
      if (fault.isPresent()) {
        throw diskFault(folder, fault.get());
      }
    }
    return outcome.failure().map(reason -> failure(folder, reason, exitCode != 0)).orElse(outcome);
  }

  /** A failure for a reason outside the program, with the last lines that it printed. */
  public static Outcome stopped(RunFolder folder, String reason) {
    return failure(folder, reason, true);
  }

  /** The failure of a run that took too long. */
  public static Outcome timedOut(RunFolder folder, Duration limit) {
    String seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
    return stopped(folder, "timed out after " + seconds + " s (the timeout)");
  }

  private static String describe(int exitCode) {
    return "exit code "
        + exitCode
        + switch (exitCode) {
          case 137 -> " (killed, perhaps for lack of memory)";
          case 139 -> " (a segmentation fault)";
          default -> "";
        };
  }

  private static Outcome failure(RunFolder folder, String reason, boolean quoteStdout) {
    String tail = folder.file(RunFolder.STDERR).tail();
    if (tail.isEmpty() && quoteStdout) {
      tail = folder.file(RunFolder.STDOUT).tail();
    }
    return Outcome.failed(tail.isEmpty() ? reason : reason + "; it said: " + tail);
  }

  private Outcome read(RunFolder folder) {
    Outcome outcome;
    try {
      outcome =
          protocol.read(
              folder.path(),
              note -> notes.accept("trial " + folder.path().getFileName() + ", " + note));

    } catch (InvalidInputException noResult) {
      return Outcome.failed(noResult.problem());
    } catch (IOException fault) {
      throw diskFault(folder, fault);
    }
    return outcome.failure().isPresent() ? outcome : requireOutputs(outcome);
  }

  // The study checks this too, but which folders are kept depends on it.
  private Outcome requireOutputs(Outcome outcome) {
    // Until a result has held all that an event reads, the event is the likelier fault.
    if (study.task() instanceof StudyTask known
        && study.trials().stream().noneMatch(trial -> trial.status() == Trial.Status.DONE)) {
      known.requireEventOutputs(outcome);
    }
    for (String name : outputs) {
      Double value =
          outcome
              .outputs()
              .get(name.equals(outputs.get(0)) && outcome.outputs().containsKey("") ? "" : name);
      List<Double> list = outcome.lists().get(name);
      if (value == null && list == null) {
        List<String> given =
            Stream.concat(outcome.outputs().keySet().stream(), outcome.lists().keySet().stream())
                .toList();
        return Outcome.failed(
            "the result has no output named '%s', only %s; report it in a JSON object, or mend the name in the study"
                .formatted(name, given.contains("") ? "one number" : given));
      }
      if (value != null && !Double.isFinite(value)) {
        return Outcome.failed(name + " is " + value);
      }
      if (list != null && !list.stream().allMatch(Double::isFinite)) {
        return Outcome.failed(name + " holds a value that is not finite");
      }
    }
    return outcome;
  }

  // Whatever matches is deleted before the run, as a stale result.
  private void refuseInputAsResult() {
    for (ResultFile result : protocol.resultFiles()) {
      Optional<Path> input = files.targets().filter(result::matchesPath).findFirst();
      if (result.hasWildcard() && input.isPresent()) {
        throw new InvalidInputException(
            NamedOutputs.OUTPUTS.name(),
            "'%s' also matches the input file %s; narrow it"
                .formatted(result.pattern(), input.get()));
      }
    }
  }

  private boolean isInTrialFolder(Path path) {
    return path.equals(RunFolder.PARAMS)
        || protocol.resultFiles().contains(ResultFile.of(path))
        || protocol.arguments().contains(path.toString())
        || files.provides(path);
  }

  private static RunAbortedException diskFault(RunFolder folder, Exception fault) {
    return new RunAbortedException(
        "cannot use %s (%s); make room or mend that, and run again: no finished trial is lost"
            .formatted(folder.path(), fault),
        fault);
  }

  private static Protocol protocol(
      Options options, Study study, ProgramInputs values, Path inputs) {
    if (options.get(PROTOCOL).equals("dakota")) {
      if (options.has(NamedOutputs.OUTPUTS)) {
        throw new InvalidInputException(
            NamedOutputs.OUTPUTS.name(), "does not go with Dakota's protocol; use `responses`");
      }
      return Dakota.of(options, values, study.outputs(), inputs);
    }
    for (Option<?> option :
        List.of(Dakota.RESPONSES, Dakota.PARAMETERS_FILE, Dakota.RESULTS_FILE, Dakota.COPY_FILES)) {
      if (options.has(option)) {
        throw new InvalidInputException(option.name(), "needs protocol = \"dakota\"; add that");
      }
    }
    Optional<NamedOutputs> named = options.find(NamedOutputs.OUTPUTS);
    for (String output : study.outputs()) {
      if (named.isPresent() && !named.get().gives(output)) {
        throw new InvalidInputException(
            NamedOutputs.OUTPUTS.name(),
            "has no rule for the study's output '%s'; add one, or mend the name to one of %s"
                .formatted(output, named.get().rules().keySet()));
      }
    }
    return named.isPresent() ? named.get() : new LastLine(RunFolder.STDOUT);
  }

  private Map<String, Object> values(Evaluation evaluation) {
    return withBuiltIns(
        values.withOtherwise(evaluation.point()), evaluation.trial(), evaluation.seed());
  }

  private static Map<String, Object> withBuiltIns(Map<String, Object> params, int trial, int seed) {
    Map<String, Object> values = new LinkedHashMap<>(params);
    values.putIfAbsent("trial", trial);
    values.putIfAbsent("seed", seed);
    return values;
  }
}
