package dev.dowser.benchmarks;

import dev.dowser.core.Point;
import dev.dowser.core.Study;
import dev.dowser.core.model.Moments;
import dev.dowser.core.numerics.Points;
import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.MixtureFitter;
import dev.dowser.density.WeightedPoints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives Dowser and its peers the same jobs, on one thread each, and prints both times with how well
 * the answers agree. It exits with 1 if any do not.
 */
public final class Peers {
  // Longer lets the JIT compile more of a job, and lengthens the comparison.
  private static final long WARM_UP_NANOS = 3_000_000_000L;

  private final PythonPeer python;
  private boolean agreed = true;

  private Peers(PythonPeer python) {
    this.python = python;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Peers peers =
        new Peers(new PythonPeer(arguments.length > 0 ? arguments[0] : "/usr/bin/python3"));
    System.out.println("| Job | Peer | Peer, ms | Dowser, ms | Ratio | Check |");
    System.out.println("|---|---|---|---|---|---|");
    peers.predict();
    peers.fit("sklearn_fit", "scikit-learn", 100);
    peers.fit("sklearn_fit", "scikit-learn", 300);
    peers.fit("openturns_fit", "OpenTURNS", 100);
    peers.fit("openturns_fit", "OpenTURNS", 300);
    peers.mixture();
    peers.density();
    peers.optimise();
    System.exit(peers.agreed ? 0 : 1);
  }

  private void predict() throws IOException, InterruptedException {
    Workload training = Workload.of("hartmann6", 100, 1);
    Workload test = Workload.of("hartmann6", 20_000, 2);
    Map<String, ?> fixed =
        Map.of("kernel", "rbf", "length-scales", 0.4, "signal-variance", 1, "noise-variance", 1e-4);
    Study study = training.load(training.settings().surrogate("gp", fixed));
    TimedResult ours =
        time(
            () ->
                study.predict(points(test)).stream()
                    .flatMapToDouble(at -> DoubleStream.of(at.mean(), at.sd()))
                    .toArray());
    TimedResult theirs = python.run("sklearn_predict", table(training), table(test));
    compareValues("Mean and sd at 20,000 points, n = 100", "scikit-learn", theirs, ours, 1e-8);
  }

  private void fit(String job, String peer, int size) throws IOException, InterruptedException {
    Workload training = Workload.of("hartmann6", size, 1);
    Workload test = Workload.of("hartmann6", 500, 2);
    Map<String, ?> plain = Map.of("kernel", "rbf", "transform", "none", "mean", "average");
    TimedResult ours =
        time(
            () ->
                training
                    .load(training.settings().surrogate("gp", plain))
                    .predict(points(test))
                    .stream()
                    .mapToDouble(Moments::mean)
                    .toArray());
    TimedResult theirs = python.run(job, table(training), table(test));
    double[] truth = table(test).column(6);
    compareQuality(
        "Train an RBF process, n = " + size,
        peer,
        theirs.withSummary(rootMeanSquare(theirs.numbers(), truth)),
        ours.withSummary(rootMeanSquare(ours.numbers(), truth)),
        "test error",
        0.02);
  }

  private void mixture() throws IOException, InterruptedException {
    Points sample = Workload.randomPoints(1 << 16, 6, 3);
    for (int i = 0; i < sample.size(); i += 3) {
      sample.column(0)[i] += 0.7 + sample.column(1)[i];
    }
    MixtureFitter fitter = Workload.PLUGINS.named(MixtureFitter.class, MixtureFitter.DEFAULT);
    WeightedPoints equallyWeighted = WeightedPoints.equally(sample);
    TimedResult ours =
        time(
            () -> {
              double[] logs = fitter.fit(equallyWeighted, 2, 1).logDensities(sample);
              return new double[] {-Arrays.stream(logs).average().orElseThrow()};
            });
    TimedResult theirs = python.run("sklearn_mixture", sample);
    compareQuality("Two Gaussians, 65,536 points", "scikit-learn", theirs, ours, "log loss", 0.01);
  }

  private void density() throws IOException, InterruptedException {
    double[] values = table(Workload.of("hartmann6", 100_000, 4)).column(6);
    double[] grid = IntStream.range(0, 1024).mapToDouble(i -> -3 + i * 3 / 1023.0).toArray();
    DensityEstimator estimator =
        Workload.PLUGINS.named(DensityEstimator.class, DensityEstimator.DEFAULT);
    double[] weights = ones(values.length);
    TimedResult ours =
        time(
            () -> {
              Density density = estimator.estimate(values, weights);
              return Arrays.stream(grid).map(density::at).toArray();
            });
    TimedResult theirs =
        python.run("scipy_density", Points.ofColumns(values), Points.ofColumns(grid));
    compareValues("Density of 100,000 values at 1024 points", "SciPy", theirs, ours, 5e-3);
  }

  private void optimise() throws IOException, InterruptedException {
    Workload start = Workload.of("branin", 10, 5);
    TimedResult ours =
        time(
            () -> {
              Study study = start.load(start.settings());
              study.run(40, start.problem()::value);
              return new double[] {study.best().orElseThrow().value()};
            });
    TimedResult theirs = python.run("openturns_ego", table(start));
    compareQuality("30 steps on Branin", "OpenTURNS EGO", theirs, ours, "best value", 1e-3);
  }

  private void compareValues(
      String job, String peer, TimedResult theirs, TimedResult ours, double tolerance) {
    double gap =
        IntStream.range(0, ours.numbers().length)
            .mapToDouble(i -> Math.abs(ours.numbers()[i] - theirs.numbers()[i]))
            .max()
            .orElseThrow();
    print(
        job,
        peer,
        theirs,
        ours,
        gap <= tolerance,
        String.format(Locale.ROOT, "largest difference %.0e", gap));
  }

  private void compareQuality(
      String job,
      String peer,
      TimedResult theirs,
      TimedResult ours,
      String measure,
      double tolerance) {
    double their = theirs.numbers()[0];
    double our = ours.numbers()[0];
    String check = String.format(Locale.ROOT, "%s %.4f, against %.4f", measure, our, their);
    print(job, peer, theirs, ours, Math.abs(our - their) <= tolerance, check);
  }

  private void print(
      String job, String peer, TimedResult theirs, TimedResult ours, boolean ok, String check) {
    agreed &= ok;
    System.out.println(
        String.format(
            Locale.ROOT,
            "| %s | %s | %.0f | %.1f | %.1f | %s%s |",
            job,
            peer,
            theirs.millis(),
            ours.millis(),
            theirs.millis() / ours.millis(),
            ok ? "" : "FAILED: ",
            check));
  }

  // The best of as many calls as fit the warm-up, as the peers get the best of three.
  private static TimedResult time(Supplier<double[]> job) {
    long end = System.nanoTime() + WARM_UP_NANOS;
    long best = Long.MAX_VALUE;
    double[] numbers;
    do {
      long start = System.nanoTime();
      numbers = job.get();
      best = Math.min(best, System.nanoTime() - start);
    } while (System.nanoTime() < end);
    return new TimedResult(best / 1e6, numbers);
  }

  private static List<Point> points(Workload workload) {
    return workload.results().stream().map(result -> result.point()).toList();
  }

  /** Each result's inputs, followed by its output. */
  private static Points table(Workload workload) {
    return Points.of(
        points(workload).stream()
            .map(
                p ->
                    DoubleStream.concat(
                            Arrays.stream(p.reals()), DoubleStream.of(workload.problem().value(p)))
                        .toArray())
            .toArray(double[][]::new));
  }

  private static double rootMeanSquare(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum() / a.length);
  }

  private static double[] ones(int count) {
    return DoubleStream.generate(() -> 1).limit(count).toArray();
  }
}
