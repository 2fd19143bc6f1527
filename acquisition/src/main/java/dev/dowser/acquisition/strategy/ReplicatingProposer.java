package dev.dowser.acquisition.strategy;

import dev.dowser.core.goal.Replicates;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Runs the best point a second time, once in a study, and leaves every other step to a rule. A
 * model takes its own misfit for noise, so only a replicate shows whether a discrepancy has any.
 */
record ReplicatingProposer(Strategy.Proposer rule, Task task) implements Strategy.Proposer {
  // A later replicate lies nearer the posterior, where it also serves the model, and warns later.
  private static final int RESULTS_BEFORE = 10;

  @Override
  public List<Proposal> propose(Situation situation) {
    List<Attempt> done = situation.history().stream().filter(a -> a.output().isPresent()).toList();
    double[] outputs = done.stream().mapToDouble(a -> a.output().orElseThrow()).toArray();
    if (Replicates.of(places(done), outputs) == Replicates.AGREE) {
      task.note(
          "a second run at one point gave the same discrepancy; if the simulator is not random, stop"
              + " and give the measured data in [observed], as a posterior's width needs noise");
    }
    if (done.size() >= RESULTS_BEFORE && !Replicates.existAmong(places(situation.history()))) {
      Optional<Attempt> best =
          done.stream()
              .filter(a -> isInside(a.point()))
              .min(Comparator.comparingDouble(a -> a.output().orElseThrow()));
      if (best.isPresent()) {
        return List.of(Proposal.of(best.get().point(), "replicate"));
      }
    }
    return rule.propose(situation);
  }

  private boolean isInside(double[] place) {
    return Arrays.stream(place).allMatch(x -> x >= 0 && x <= 1)
        && task.domain().areValid(Points.of(place))[0];
  }

  private static List<double[]> places(List<Attempt> attempts) {
    return attempts.stream().map(Attempt::point).toList();
  }
}
