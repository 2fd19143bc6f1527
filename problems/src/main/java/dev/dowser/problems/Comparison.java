package dev.dowser.problems;

import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.noise.NoisyProblem;
import dev.dowser.problems.pareto.TradeOff;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * A benchmark: repeats a study of a test problem under several strategies, and measures each as it
 * goes. Within a repeat all strategies share the seed, and so the initial points and the noise. The
 * measurements depend neither on the threads nor on the shards.
 *
 * <pre>{@code
 * List<Measurement> all = Comparison.on("branin").strategies("ei", "lcb").budget(40).run();
 * Spread.of(all).forEach(System.out::println);
 * }</pre>
 */
public final class Comparison {
  private static final int MAX_TRIALS = 100_000;
  private static final int MAX_REPEATS = 100_000;
  // More samples estimate the output's variance better, at one evaluation of the problem each.
  private static final int VARIANCE_SAMPLES = 1 << 14;

  private final Problem problem;
  private final List<Contender> contenders = new ArrayList<>();
  private Goal goal;
  private int repeats = 10;
  private int budget = 50;
  private int batch = 1;
  private long firstSeed = 1;
  private DoubleSupplier noiseVariance;
  private List<String> metricNames = List.of();
  private Set<Integer> measureAt = Set.of();
  private boolean withFinal;
  private Consumer<StudyBuilder> shared = study -> {};
  private int shard = 1;
  private int shards = 1;
  private Plugins plugins = Plugins.installed();
  private Workers workers = new Workers(Runtime.getRuntime().availableProcessors());

  private Comparison(Problem problem) {
    this.problem = problem;
    goal = problem.goal();
    noiseVariance = problem::noiseVariance;
  }

  /** Starts a comparison on the installed problem of this name. */
  public static Comparison on(String problem) {
    return on(Plugins.installed().named(Problem.class, problem));
  }

  /** Starts a comparison on any problem. */
  public static Comparison on(Problem problem) {
    return new Comparison(problem);
  }

  /** Adds strategies with their default options; "default" is the goal's default strategy. */
  public Comparison strategies(String... names) {
    for (String name : names) {
      contender(Contender.of(name));
    }
    return this;
  }

  /** Adds a contender, whose label must be new. */
  public Comparison contender(Contender contender) {
    if (contenders.stream().anyMatch(other -> other.label().equals(contender.label()))) {
      throw new InvalidInputException(
          "strategies", "'" + contender.label() + "' is given twice; remove one");
    }
    contenders.add(contender);
    return this;
  }

  /** The question to ask; the problem's own by default. */
  public Comparison goal(Goal question) {
    goal = question;
    return this;
  }

  /** How often each contender runs; 10 by default. */
  public Comparison repeats(int count) {
    repeats = checkedCount("repeats", count, MAX_REPEATS);
    return this;
  }

  /** The evaluations in each run, the initial ones included; 50 by default. */
  public Comparison budget(int evaluations) {
    budget = checkedCount("budget", evaluations, MAX_TRIALS);
    return this;
  }

  /** How many points each step chooses before it sees their results; 1 by default. */
  public Comparison batch(int size) {
    batch = checkedCount("batch", size, MAX_TRIALS);
    return this;
  }

  /** The seed of the first repeat, 1 by default. Each further repeat takes the next. */
  public Comparison firstSeed(long seed) {
    firstSeed = seed;
    return this;
  }

  /** Adds normal noise to the outputs, in place of the problem's own normal noise. */
  public Comparison noiseVariance(double variance) {
    double checked = nonNegative("noise-variance", variance);
    noiseVariance = () -> checked;
    return this;
  }

  /** As {@link #noiseVariance}, given as a share of the output's variance under the prior. */
  public Comparison relativeNoiseVariance(double share) {
    double checked = nonNegative("relative-noise-variance", share);
    if (problem instanceof TradeOff) {
      throw new InvalidInputException(
          "relative-noise-variance",
          "does not go with several objectives, whose variances differ; give one variance for all");
    }
    noiseVariance = () -> checked * outputVariance();
    return this;
  }

  /** The metrics to compute; by default all that apply. */
  public Comparison metrics(List<String> names) {
    metricNames = List.copyOf(names);
    return this;
  }

  /**
   * Measures only after these numbers of evaluations, and at the end. By default it measures after
   * the initial trials, then as often as each metric's {@link Metric#stride} says, and at the end.
   */
  public Comparison at(List<Integer> evaluations) {
    evaluations.forEach(count -> checkedCount("at", count, MAX_TRIALS));
    measureAt = Set.copyOf(evaluations);
    return this;
  }

  /**
   * Whether a metric that is a running minimum also gives its value at the end of each run, under
   * its name with {@code final-} in front; by default it does not.
   */
  public Comparison finalValues(boolean wanted) {
    withFinal = wanted;
    return this;
  }

  /** Adds settings for every study, such as the initial count or the surrogate. */
  public Comparison settings(Consumer<StudyBuilder> more) {
    shared = shared.andThen(more);
    return this;
  }

  /** Does only one of {@code count} equal shares of the runs; {@code index} counts from 1. */
  public Comparison shard(int index, int count) {
    shards = checkedCount("shard", count, Integer.MAX_VALUE);
    shard = checkedCount("shard", index, count);
    return this;
  }

  /** Where strategies, surrogates and metrics are found; {@link Plugins#installed} by default. */
  public Comparison plugins(Plugins source) {
    plugins = source;
    return this;
  }

  /** How many runs go on at once; as many as there are processors by default. */
  public Comparison threads(int count) {
    workers = new Workers(checkedCount("threads", count, 4096));
    return this;
  }

  /** The number of runs in this shard: over all shards, contenders times repeats. */
  public int runs() {
    return Math.floorDiv(contenders.size() * repeats - shard, shards) + 1;
  }

  /** Does the runs, and returns the measurements by contender, repeat, evaluations and metric. */
  public List<Measurement> run() {
    List<Measurement> all = new ArrayList<>();
    run(all::addAll);
    return all;
  }

  /**
   * Checks the settings, as {@link #run} does first, so a wrong option of any contender is reported
   * before the first run.
   *
   * @throws InvalidInputException if one is wrong
   */
  public void check() {
    if (contenders.isEmpty()) {
      throw new InvalidInputException("strategies", "give at least one, or \"default\"");
    }
    if (measureAt.stream().anyMatch(count -> count > budget)) {
      throw new InvalidInputException("at", "goes past the budget of " + budget + "; raise that");
    }
    chosenMetrics();
    contenders.forEach(contender -> study(contender, 1, problem.isNoisy()));
  }

  /** Does the runs, and hands over each one's measurements as soon as all before it are in. */
  public void run(Consumer<List<Measurement>> listener) {
    check();
    NoisyProblem noisy = new NoisyProblem(problem, noiseVariance.getAsDouble());
    Protocol protocol =
        new Protocol(noisy, goal, budget, batch, measureAt, withFinal, chosenMetrics());
    ReorderBuffer<List<Measurement>> results = new ReorderBuffer<>(listener);
    workers.forEach(
        runs(),
        i -> {
          int run = shard - 1 + i * shards;
          Contender contender = contenders.get(run / repeats);
          int repeat = run % repeats + 1;
          results.put(
              i,
              protocol.run(study(contender, repeat, noisy.isNoisy()), contender.label(), repeat));
        });
  }

  private Study study(Contender contender, int repeat, boolean noisy) {
    StudyBuilder builder =
        Study.builder(goal, problem.space())
            .seed(firstSeed + repeat - 1)
            .noisy(noisy)
            .plugins(plugins)
            .threads(1)
            .notes(note -> {});
    if (goal == Goal.DISTRIBUTION) {
      problem.event().ifPresent(builder::event);
    }
    if (goal == Goal.POSTERIOR) {
      problem.observed().forEach(builder::observed);
    }
    if (goal == Goal.PARETO && problem instanceof TradeOff known) {
      known.addObjectivesTo(builder);
      known.constraints().forEach(builder::constraint);
    }
    shared.andThen(contender.settings()).accept(builder);
    return builder.build();
  }

  private List<Metric> chosenMetrics() {
    List<Metric> applicable =
        plugins.all(Metric.class).stream().filter(each -> each.appliesTo(problem, goal)).toList();
    String subject = problem.name() + " with the goal " + goal;
    if (applicable.isEmpty()) {
      throw new InvalidInputException("goal", "no metric applies to " + subject + "; change it");
    }
    List<Metric> chosen = new ArrayList<>();
    for (String name : metricNames) {
      Metric metric =
          InvalidInputException.under("metrics", () -> plugins.named(Metric.class, name));
      if (!applicable.contains(metric)) {
        throw new InvalidInputException(
            "metrics",
            "%s does not apply to %s. Choose from: %s"
                .formatted(
                    name,
                    subject,
                    String.join(", ", applicable.stream().map(Metric::name).toList())));
      }
      chosen.add(metric);
    }
    return chosen.isEmpty() ? applicable : chosen.stream().distinct().toList();
  }

  private double outputVariance() {
    Space space = problem.space();
    List<double[]> samples = space.domain().samplePrior(VARIANCE_SAMPLES, 0).rows();
    List<Double> outputs =
        workers.map(samples.size(), i -> problem.value(space.decode(samples.get(i))));
    double mean = outputs.stream().mapToDouble(y -> y).sum() / outputs.size();
    return outputs.stream().mapToDouble(y -> (y - mean) * (y - mean)).sum() / outputs.size();
  }

  private static int checkedCount(String key, int count, int most) {
    return InvalidInputException.under(key, () -> OptionType.integer(1, most).read(count));
  }

  private static double nonNegative(String key, double value) {
    return InvalidInputException.under(key, () -> OptionType.nonNegative().read(value));
  }
}
