package dev.dowser.problems;

import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.noise.NoisyProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The benchmark protocol that every run of a comparison follows: its steps, its noise and its
 * measurements.
 */
final class Protocol {
  private final NoisyProblem problem;
  private final int budget;
  private final int batch;
  private final Set<Integer> measureAt;
  private final boolean withFinal;
  private final List<Metric> metrics;
  private final List<ToDoubleFunction<Checkpoint>> measures;

  Protocol(
      NoisyProblem problem,
      Goal goal,
      int budget,
      int batch,
      Set<Integer> measureAt,
      boolean withFinal,
      List<Metric> metrics) {
    this.problem = problem;

    this.budget = budget;
    this.batch = batch;
    this.measureAt = measureAt;
    this.withFinal = withFinal;
    this.metrics = metrics;
    measures = metrics.stream().map(metric -> metric.prepare(problem.problem(), goal)).toList();
  }

  List<Measurement> run(Study study, String label, int repeat) {
    int initial = Integer.parseInt(Objects.requireNonNull(study.settings().get("initial")));
    List<Measurement> measurements = new ArrayList<>();
    double[] lowest = new double[metrics.size()];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    int finished = 0;
    boolean last = false;
    for (int step = initial > 0 ? 0 : 1; !last; step++) {
      int wanted = Math.min(step == 0 ? initial : batch, budget - finished);
      List<Trial> trials = study.ask(wanted);
      int end = finished + trials.size();
      last = end == budget || trials.size() < wanted;
      for (Trial trial : trials) {
        study.tell(trial.number(), simulate(study, trial));
        finished++;
        Checkpoint checkpoint = new Checkpoint(study);
        for (int i = 0; i < metrics.size(); i++) {
          Metric metric = metrics.get(i);
          boolean dueAtEnd = last || (measureAt.isEmpty() && step % metric.stride() == 0);
          if (measureAt.contains(finished) || (finished == end && dueAtEnd)) {
            double value = measures.get(i).applyAsDouble(checkpoint);
            lowest[i] = value < lowest[i] ? value : lowest[i];
            double reported = metric.isRunningMinimum() ? lowest[i] : value;
            measurements.add(new Measurement(label, repeat, finished, metric.name(), reported));
            if (withFinal && metric.isRunningMinimum() && last && finished == end) {
              measurements.add(
                  new Measurement(label, repeat, finished, "final-" + metric.name(), value));
            }
          }
        }
      }
    }
    return measurements;
  }

  private Outcome simulate(Study study, Trial trial) {
    return problem.run(
        trial.point(), Seeds.derive(study.task().seed(), "simulate", trial.number()));
  }
}
