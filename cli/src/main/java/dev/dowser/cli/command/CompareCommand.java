package dev.dowser.cli.command;

import dev.dowser.cli.compare.ContenderText;
import dev.dowser.cli.compare.MeasurementTable;
import dev.dowser.cli.compare.Shards;
import dev.dowser.cli.compare.SummaryTable;
import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.cli.report.ComparisonReport;
import dev.dowser.core.Problem;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.Comparison;
import dev.dowser.problems.Contender;
import dev.dowser.problems.Measurement;
import dev.dowser.problems.Metric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Repeats a built-in problem under several strategies, and measures each.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CompareCommand implements Subcommand {
  private static final int MOST_NOTES = 5;

  @Parameters(index = "0", paramLabel = "PROBLEM", description = "A name from `dowser list`.")
  private String name = "";

  @Option(
      names = "--strategies",
      split = ",",
      paramLabel = "S",
      description =
          "Names, each with any options, as in default,ei,lcb:kappa=2,ei:surrogate.kernel=rbf.")
  private List<String> strategies = List.of("default");

  @Option(names = "--repeats", paramLabel = "R", description = "Runs of each; 10 by default.")
  private int repeats = 10;

  @Option(
      names = "--budget",
      paramLabel = "B",
      description = "Evaluations in a run, the initial ones included; 50 by default.")
  private int budget = 50;

  @Option(names = "--goal", paramLabel = "G", description = "In place of the problem's own goal.")
  private @Nullable String goal;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first repeat's seed, 1 by default; each further one takes the next.")
  private long seed = 1;

  @Option(names = "--initial", paramLabel = "N", description = "Space-filling trials first.")
  private @Nullable Integer initial;

  @Option(names = "--batch", paramLabel = "Q", description = "Points in each step; 1 by default.")
  private int batch = 1;

  @Option(names = "--noise-variance", paramLabel = "V", description = "Normal noise to add.")
  private @Nullable Double noise;

  @Option(
      names = "--relative-noise-variance",
      paramLabel = "V",
      description = "The same, as a share of the output's variance.")
  private @Nullable Double relativeNoise;

  @Option(
      names = "--surrogate",
      paramLabel = "S",
      description = "The surrogate of all strategies, as in gp:kernel=rbf.")
  private String surrogate = "gp";

  @Option(
      names = "--metrics",
      split = ",",
      paramLabel = "M",
      description = "What to measure; by default all that apply.")
  private List<String> metrics = List.of();

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "N",
      description = "Measures only after these numbers of evaluations, and at the end.")
  private List<Integer> checkpoints = List.of();

  @Option(
      names = "--final",
      description = "Beside each lowest value so far, gives the last one too, as in final-regret.")
  private boolean withFinal;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Does only the I-th of N shares of the runs, counted from 1.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      arity = "1..*",
      paramLabel = "SHARD.csv",
      description = "Joins the output of every shard of this same command, and runs nothing.")
  private List<Path> shardFiles = List.of();

  @Option(
      names = "--report",
      arity = "0..1",
      fallbackValue = "compare.html",
      paramLabel = "FILE",
      description = "Also draws the curves, in compare.html unless a file is named.")
  private @Nullable Path report;

  @Spec private @Nullable CommandSpec parsed;

  @Override
  public void execute(Invocation invocation) throws IOException {
    Problem problem = invocation.plugins().named(Problem.class, name);
    if (report != null
        && (Files.isDirectory(report)
            || !Files.isWritable(report.toAbsolutePath().resolveSibling("")))) {
      throw new InvalidInputException(
          "--report", "cannot write " + report + "; name a file in a folder that exists");
    }
    try {
      List<Contender> contenders =
          strategies.stream().map(text -> ContenderText.parse(text, surrogate)).toList();
      Comparison comparison = comparison(invocation, problem);
      contenders.forEach(comparison::contender);
      List<Measurement> all =
          shardFiles.isEmpty() ? run(invocation, comparison) : merge(invocation, contenders);
      invocation.out().flush();
      SummaryTable.lines(all).forEach(invocation::note);
      if (report != null) {
        ComparisonReport.of(problem, all, invocation.plugins().all(Metric.class), givenOptions())
            .write(report);
        invocation.note("The curves are in " + report);
      }
    } catch (InvalidInputException fault) {
      throw ContenderText.asOption(fault);
    }
  }

  private Map<String, String> givenOptions() {
    Map<String, String> given = new LinkedHashMap<>(Map.of("PROBLEM", name));
    for (OptionSpec option :
        Objects.requireNonNull(parsed).commandLine().getParseResult().matchedOptions()) {
      given.put(option.longestName(), String.join(" ", option.originalStringValues()));
    }
    return given;
  }

  private Comparison comparison(Invocation invocation, Problem problem) {
    Set<String> noted = ConcurrentHashMap.newKeySet();
    Comparison comparison =
        Comparison.on(problem)
            .plugins(invocation.plugins())
            .threads(invocation.threads())
            .repeats(repeats)
            .budget(budget)
            .batch(batch)
            .firstSeed(seed)
            .metrics(metrics)
            .at(checkpoints)
            .finalValues(withFinal)
            .settings(
                study ->
                    (initial == null ? study : study.initial(initial))
                        .notes(
                            note -> {
                              if (noted.size() < MOST_NOTES && noted.add(note)) {
                                invocation.note(note);
                              }
                            }));
    if (goal != null) {
      comparison.goal(Invocation.checked("--goal", goal, OptionType.oneOf(Goal.class)));
    }
    if (noise != null && relativeNoise != null) {
      throw new InvalidInputException(
          "--relative-noise-variance", "does not go with --noise-variance; keep one");
    } else if (noise != null) {
      comparison.noiseVariance(noise);
    } else if (relativeNoise != null) {
      comparison.relativeNoiseVariance(relativeNoise);
    }
    if (shard != null && !shardFiles.isEmpty()) {
      throw new InvalidInputException("--shard", "does not go with --merge; remove it");
    } else if (shard != null) {
      Shards.select(shard, comparison);
    }
    return comparison;
  }

  private static List<Measurement> run(Invocation invocation, Comparison comparison) {
    List<List<Measurement>> runs = new ArrayList<>();
    comparison.check();
    CsvOutput output = new CsvOutput(invocation.out(), MeasurementTable.COLUMNS);
    try {
      comparison.run(
          run -> {
            runs.add(run);
            MeasurementTable.write(run, output);
            invocation.out().flush();
            if (invocation.terminal().width() > 0 && !invocation.isQuiet()) {
              invocation.terminal().status(runs.size() + " of " + comparison.runs() + " runs");
            }
          });
    } finally {
      invocation.terminal().status("");
    }
    return runs.stream().flatMap(List::stream).toList();
  }

  private List<Measurement> merge(Invocation invocation, List<Contender> contenders)
      throws IOException {
    Shards shards = new Shards(contenders.stream().map(Contender::label).toList(), repeats, budget);
    for (Path file : shardFiles) {
      shards.add(
          file.toString(),
          MeasurementTable.read(invocation.csv(file, null, Columns.of(MeasurementTable.COLUMNS))));
    }
    List<Measurement> all = shards.merged();
    MeasurementTable.write(all, new CsvOutput(invocation.out(), MeasurementTable.COLUMNS));
    return all;
  }
}
