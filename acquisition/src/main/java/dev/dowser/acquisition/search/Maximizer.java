package dev.dowser.acquisition.search;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds where a score is highest: it scores many candidates at once, and climbs from the best few
 * that are well apart. The score is discounted by the situation's feasibility, which alone counts
 * until a result is feasible. The point found is valid, clear of pending points, and new unless the
 * study is noisy.
 */
public record Maximizer(Task task) {
  private static final int PIECE = 256;
  private static final int STARTS = 6;
  private static final double STARTS_APART = 0.08;

  /** The best point, or nothing if every candidate is taken. */
  public Optional<double[]> maximize(Score wanted, Situation situation) {
    Domain domain = task.domain();
    Score score = lacksFeasibleResult(situation) ? new Indifferent() : wanted;
    List<Incumbent> leaders = Incumbent.ranked(situation, domain);
    Points candidates =
        Candidates.of(domain, leaders, score.candidates(), situation.seed())
            .plus(Points.of(domain.dimension(), score.hints()));
    Vacancy vacancy = new Vacancy(task, situation);
    double[] scores = scoreInPieces(score, candidates);
    Merit merit =
        new Merit(score, chance(situation, vacancy, score), scores, leaders.get(0).point());
    double[] heights = merit.of(scores, candidates);
    List<Ascent> ascents = new ArrayList<>();
    for (int i : starts(candidates, heights, vacancy)) {
      long seed = Seeds.derive(situation.seed(), "ascent", i);
      ascents.add(new Ascent(domain, merit, vacancy, candidates.row(i), heights[i], seed));
    }
    return task.workers().map(ascents.size(), i -> ascents.get(i).climb()).stream()
        .max(Comparator.comparingDouble(Ascent::height))
        .map(Ascent::point);
  }

  private double[] scoreInPieces(Score score, Points candidates) {
    int size = candidates.size();
    return task
        .workers()
        .map(
            (size + PIECE - 1) / PIECE,
            i -> score.at(candidates.slice(i * PIECE, Math.min(size, (i + 1) * PIECE))))
        .stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static boolean lacksFeasibleResult(Situation situation) {
    List<Attempt> done =
        situation.history().stream().filter(each -> each.output().isPresent()).toList();
    return !done.isEmpty() && done.stream().allMatch(Attempt::isInfeasible);
  }

  private static Feasibility chance(Situation situation, Vacancy vacancy, Score score) {
    boolean unseen =
        situation.history().stream().anyMatch(Attempt::isPending)
            && (score instanceof Indifferent
                || situation.model().capability(Conditioning.class).isEmpty());
    return unseen ? new Uncrowded(situation.feasibility(), vacancy) : situation.feasibility();
  }

  private List<Integer> starts(Points candidates, double[] heights, Vacancy vacancy) {
    Domain domain = task.domain();
    double apart = STARTS_APART * STARTS_APART * domain.dimension();
    List<Integer> ranking =
        IntStream.range(0, heights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -heights[i]))
            .toList();
    List<Integer> starts = new ArrayList<>();
    for (int rank = 0; rank < ranking.size() && starts.size() < STARTS; rank++) {
      double[] x = candidates.row(ranking.get(rank));
      if (starts.stream().allMatch(i -> domain.squaredDistance(x, candidates.row(i)) > apart)
          && vacancy.admits(x)) {
        starts.add(ranking.get(rank));
      }
    }
    return starts;
  }
}
