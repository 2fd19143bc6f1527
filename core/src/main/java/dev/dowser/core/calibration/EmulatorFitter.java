package dev.dowser.core.calibration;

import dev.dowser.core.Trial;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.output.ResultFitter;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits an {@link Emulator}. The runs nearest the data decide the features and the hyperparameters,
 * so that the emulator is sharp where the posterior lies. The other runs join with a noise in
 * proportion to their distance: enough to rule their places out.
 */
final class EmulatorFitter implements ResultFitter {
  // A smaller share is sharper near the data, and knows less about other modes.
  private static final double NEAR_SHARE = 0.7;
  // Caps on the cost of a step, which grows with the cube of the runs.
  private static final int MOST_NEAR = 400;
  private static final int MOST_FAR = 150;
  private static final int MOST_NEIGHBOURS_SEARCHED = 1000;
  // More neighbours average out more noise, and blur the edge of the near runs.
  private static final int NEIGHBOURS = 5;
  // The sd of a far run's noise, as a share of its distance. Less lets it bend the model near the
  // data.
  private static final double FAR_TOLERANCE = 0.05;

  private final Measurements measurements;
  private final Surrogate.Fitter surrogate;
  private final Task task;

  EmulatorFitter(Measurements measurements, Surrogate.Fitter surrogate, Task task) {
    this.measurements = measurements;
    this.surrogate = surrogate;
    this.task = task;
  }

  /** One feature of one output, with that output's residuals in every run used. */
  private record Feature(Projection projection, int index, List<double[]> runs) {
    String key() {
      return projection.measured().name() + "/" + (index + 1);
    }

    double value(int run) {
      return projection.feature(index, runs.get(run));
    }
  }

  @Override
  public Model fit(List<Trial> done, Points places, Memory previous, long seed) {
    double[] misfits = done.stream().mapToDouble(Trial::value).toArray();
    int near = nearCount(done.size());
    int[] used = nearestFirst(task.isNoisy() ? ofNeighbours(misfits, places) : misfits, near);
    Points points = places.select(used);
    List<Projection> projections = new ArrayList<>();
    List<Feature> features = new ArrayList<>();
    for (MeasuredOutput measured : measurements.outputs()) {
      List<double[]> runs =
          Arrays.stream(used)
              .mapToObj(i -> measured.residuals(done.get(i).outcome().orElseThrow()))
              .toList();
      measured.noteOnPlaces(done.get(0).outcome().orElseThrow()).ifPresent(task::note);
      Projection projection = new Projection(measured, runs.subList(0, near), task);
      projections.add(projection);
      IntStream.range(0, projection.features())
          .forEach(k -> features.add(new Feature(projection, k, runs)));
    }

    List<FeatureModel> models =
        task.workers()
            .map(features.size(), k -> fit(features.get(k), points, near, previous, seed));
    List<double[]> errors =
        models.stream().map(each -> each.validation().standardizedErrors()).toList();
    Memory memory = Memory.EMPTY;
    for (int k = 0; k < features.size(); k++) {
      memory = memory.with(features.get(k).key(), models.get(k).model().memory());
    }
    return new Emulator(
        projections,
        models,
        task.isNoisy() ? ShrunkCorrelation.of(errors) : Optional.empty(),
        Observations.standardized(places, misfits, false),
        memory,
        task.workers());
  }

  private int nearCount(int runs) {
    int fewest = Math.max(20, 4 * task.domain().dimension());
    return Math.min(runs, Math.max(fewest, Math.min(MOST_NEAR, (int) (NEAR_SHARE * runs))));
  }

  // Choosing noisy runs by their own results would make the scatter seem smaller than it is.
  private double[] ofNeighbours(double[] misfits, Points places) {
    int[] pool =
        IntStream.range(Math.max(0, misfits.length - MOST_NEIGHBOURS_SEARCHED), misfits.length)
            .toArray();
    List<double[]> rows = places.rows();
    double[] smoothed = new double[misfits.length];
    for (int i = 0; i < smoothed.length; i++) {
      double[] x = rows.get(i);
      int own = i;
      double[] distances =
          Arrays.stream(pool)
              .mapToDouble(
                  j ->
                      j == own
                          ? Double.POSITIVE_INFINITY
                          : task.domain().squaredDistance(x, rows.get(j)))
              .toArray();
      double reach =
          Arrays.stream(distances).sorted().toArray()[Math.min(NEIGHBOURS, pool.length) - 1];
      smoothed[i] =
          IntStream.range(0, pool.length)
              .filter(j -> distances[j] <= reach)
              .mapToDouble(j -> misfits[pool[j]])
              .average()
              .orElseThrow();
    }
    return smoothed;
  }

  /** The near runs, then an even selection of the others. */
  private static int[] nearestFirst(double[] misfits, int near) {
    int[] order =
        IntStream.range(0, misfits.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> misfits[i]))
            .mapToInt(i -> i)
            .toArray();
    int others = misfits.length - near;
    int far = Math.min(others, MOST_FAR);
    return IntStream.range(0, near + far)
        .map(i -> order[i < near ? i : near + (int) ((long) (i - near) * others / far)])
        .toArray();
  }

  private FeatureModel fit(Feature feature, Points points, int near, Memory previous, long seed) {
    double[] values = IntStream.range(0, near).mapToDouble(feature::value).toArray();
    Model trained =
        surrogate.fit(
            Observations.standardized(points.slice(0, near), values, false),
            previous.section(feature.key()),
            seed);
    CrossValidation validation = new CrossValidation(trained);
    return new FeatureModel(
        withFarRuns(trained, feature, points, near),
        validation,
        inflation(validation.standardizedErrors()),
        feature.projection().leastNoise(feature.index()));
  }

  private static Model withFarRuns(Model trained, Feature feature, Points points, int near) {
    Model model = trained;
    for (int run = near; run < points.size(); run++) {
      double[] residuals = feature.runs().get(run);
      double[] x = points.row(run);
      double value = trained.observations().scale().toModel(feature.value(run));
      double noise =
          FAR_TOLERANCE
                  * FAR_TOLERANCE
                  * Vectors.dot(residuals, residuals, residuals.length)
                  / FeatureModel.squaredSlope(trained.observations().scale(), value)
              + trained.noiseVariance(x);
      if (Double.isFinite(value + noise)) {
        model =
            model
                .capability(Conditioning.class)
                .map(each -> each.conditionedOn(x, value, noise))
                .orElse(model);
      }
    }
    return model;
  }

  // By how much the variances fall short of the errors, in the nearer half of the runs. Under noise
  // the errors are mostly noise.
  private double inflation(double[] errors) {
    double meanSquare =
        Arrays.stream(errors).limit(errors.length / 2).map(z -> z * z).average().orElse(1);
    return !task.isNoisy() && meanSquare > 1 && Double.isFinite(meanSquare) ? meanSquare : 1;
  }
}
