package dev.dowser.acquisition.pareto;

import dev.dowser.acquisition.Maximizer;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.candidate.Candidates;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * The search that the strategies for several objectives share. Steps take turns: one fills in the
 * known front and trusts the models' means, and the next doubts them and looks past one of its
 * ends.
 */
final class FrontSearch {
  // What each kind of step multiplies the models' sds by. A wider pair escapes a false front
  // sooner, and leaves fewer runs on the true one.
  private static final double FILLING_SD = 0.5;
  private static final double EXPLORING_SD = 2;

  // Candidates around the front's points, and the range of their distances from those.
  private static final int NEAR_FRONT = 192;
  private static final double LARGEST_SCALE = 0.3;
  private static final double SMALLEST_SCALE = 0.01;

  private final Task task;
  private final Maximizer maximizer;

  /** Refuses a task with one objective. */
  FrontSearch(Task task, String strategy) {
    if (task.objectives().isEmpty()) {
      throw new InvalidInputException(
          "name",
          "%s needs the goal pareto, and this study's is %s; change the goal, or choose another strategy"
              .formatted(strategy, task.goal()));
    }
    this.task = task;
    maximizer = Maximizer.of(task);
  }

  /** The front at this step. */
  KnownFront front(Situation situation) {
    return new KnownFront(
        task,
        situation,
        explores(situation) ? OptionalInt.of(inTurn(situation)) : OptionalInt.empty());
  }

  /** The point of the highest gain, unless every candidate is taken. */
  List<Proposal> propose(KnownFront front, FrontGain gain, Situation situation, String chosenBy) {
    List<Model> models = front.models().stream().map(CostModel::model).toList();
    Score score =
        new TieBreakingScore(
            new FrontScore(
                models,
                explores(situation) ? EXPLORING_SD : FILLING_SD,
                gain,
                nearFront(front.places(), situation.seed())),
            task.domain(),
            Seeds.derive(situation.seed(), "anchor"));
    // The maximiser also searches around its model's best results, which are one end of the front.
    return maximizer.maximize(score, situation.withModel(models.get(inTurn(situation)))).stream()
        .map(point -> Proposal.of(point, chosenBy))
        .toList();
  }

  private static boolean explores(Situation situation) {
    return situation.step() % 2 == 0;
  }

  private int inTurn(Situation situation) {
    return situation.step() / 2 % task.objectives().size();
  }

  // Half lie between two points of the front, where its gaps are.
  private List<double[]> nearFront(List<double[]> places, long seed) {
    Domain domain = task.domain();
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "front"));
    List<double[]> near = new ArrayList<>();
    for (int i = 0; i < NEAR_FRONT && !places.isEmpty(); i++) {
      double[] centre = places.get(random.nextInt(places.size())).clone();
      double scale = LARGEST_SCALE * Math.pow(SMALLEST_SCALE / LARGEST_SCALE, random.nextDouble());
      if (i % 2 == 0) {
        double[] other = places.get(random.nextInt(places.size()));
        double share = random.nextDouble() / 2;
        Arrays.setAll(
            centre,
            axis ->
                centre[axis]
                    + (domain.isCategorical(axis) ? 0 : share * (other[axis] - centre[axis])));
        scale *= scale;
      }
      domain.nearest(Candidates.perturbed(domain, centre, scale, random)).ifPresent(near::add);
    }
    return near;
  }
}
