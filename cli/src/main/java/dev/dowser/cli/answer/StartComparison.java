package dev.dowser.cli.answer;

import dev.dowser.analysis.Optimum;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Parameter;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Moments;
import dev.dowser.core.task.Goal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * How the optimum compares with one of a study's starts.
 *
 * @param start the values that the user gave
 * @param trial the trial that has them, if there is one
 * @param feasible whether that trial is done and obeys every constraint
 * @param gain how much better the optimum is, if both have a value
 */
public record StartComparison(
    Map<String, Object> start, Optional<Trial> trial, boolean feasible, Optional<Gain> gain) {
  // More would bury the answer, and the JSON has them all.
  private static final int MOST_SHOWN = 5;

  /**
   * The optimum's advantage over a start.
   *
   * @param amount in the output's units; negative if the start is better
   * @param reference the start's output
   * @param sd under noise, where the model compares the two, the amount's standard deviation
   */
  public record Gain(double amount, double reference, OptionalDouble sd) {
    /** The amount as a share of the start's output; not finite if that is 0. */
    public double share() {
      return amount / Math.abs(reference);
    }
  }

  /**
   * One for each start. Under noise the luckiest result overstates the gain, so the model's counts.
   */
  public static List<StartComparison> of(Study snapshot, Optional<Optimum> optimum) {
    return snapshot.starts().stream().map(start -> of(snapshot, start, optimum)).toList();
  }

  private static StartComparison of(
      Study snapshot, Map<String, Object> start, Optional<Optimum> optimum) {
    Optional<Trial> trial =
        snapshot.trials().stream()
            .filter(each -> each.point().values().entrySet().containsAll(start.entrySet()))
            .min(
                Comparator.comparing((Trial each) -> each.status() == Trial.Status.CANCELLED)
                    // Only at the very same point may a later result stand in for a failure.
                    .thenComparing(
                        each ->
                            start
                                    .keySet()
                                    .containsAll(
                                        snapshot.space().varying().stream()
                                            .map(Parameter::name)
                                            .toList())
                                && each.status() != Trial.Status.DONE));
    return new StartComparison(
        start,
        trial,
        trial.filter(snapshot::isFeasible).isPresent(),
        trial
            .filter(each -> each.status() == Trial.Status.DONE)
            .flatMap(done -> gain(snapshot, done, optimum)));
  }

  private static Optional<Gain> gain(Study snapshot, Trial start, Optional<Optimum> optimum) {
    double sign = snapshot.task().goal() == Goal.MAXIMIZE ? -1 : 1;
    if (!snapshot.task().isNoisy()) {
      return snapshot
          .best()
          .map(
              best ->
                  new Gain(
                      sign * (start.value() - best.value()) + 0.0,
                      start.value(),
                      OptionalDouble.empty()));
    }
    // The two predictions are taken as independent, which overstates the sd if they lie close.
    return optimum
        .filter(Optimum::isFeasible)
        .map(
            found -> {
              Moments at = snapshot.predict(List.of(start.point())).get(0);
              return new Gain(
                  sign * (at.mean() - found.mean()) + 0.0,
                  at.mean(),
                  OptionalDouble.of(Math.hypot(at.sd(), found.sd())));
            });
  }

  /** A sentence for each of the first few, without its full stop. */
  public static List<String> sentences(List<StartComparison> all, Study snapshot, int digits) {
    return IntStream.range(0, Math.min(MOST_SHOWN, all.size()))
        .mapToObj(
            i ->
                (all.size() == 1 ? "the start " : "start " + (i + 1) + " ")
                    + all.get(i).describe(snapshot, digits))
        .toList();
  }

  private String describe(Study snapshot, int digits) {
    if (trial.isEmpty()) {
      return "has not been run yet";
    }
    Trial run = trial.get();
    String where = " in trial " + run.number();
    return switch (run.status()) {
      case PENDING -> "is pending" + where;
      case CANCELLED -> "was cancelled" + where;
      case FAILED -> "failed" + where + ", so there is nothing to compare with";
      case DONE ->
          "gave %s = %s%s%s%s"
              .formatted(
                  snapshot.output(),
                  Figures.of(run.value(), digits),
                  where,
                  feasible ? "" : ", but breaks a constraint",
                  gain.map(known -> "; " + verdict(known, snapshot, run)).orElse(""));
    };
  }

  private static String verdict(Gain known, Study snapshot, Trial run) {
    boolean lower = (known.amount > 0) != (snapshot.task().goal() == Goal.MAXIMIZE);
    String change =
        Figures.of(Math.abs(known.amount), 3)
            + (Double.isFinite(known.share())
                ? " (" + Figures.of(100 * Math.abs(known.share()), 3) + "%)"
                : "")
            + (lower ? " lower" : " higher");
    if (known.sd.isPresent()) {
      double sd = known.sd.getAsDouble();
      return "the model expects %s there, and the recommended point to be %s (sd %s)%s"
          .formatted(
              Figures.of(known.reference, 4),
              known.amount == 0 ? "the same" : change,
              Figures.of(sd, 2),
              Math.abs(known.amount) < 2 * sd ? ", which may be noise" : "");
    }
    if (known.amount == 0) {
      return snapshot.best().equals(Optional.of(run))
          ? "no trial is better"
          : "the best is the same";
    }
    return "the best is " + change;
  }
}
