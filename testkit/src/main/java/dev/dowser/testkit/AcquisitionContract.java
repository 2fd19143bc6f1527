package dev.dowser.testkit;

import static dev.dowser.testkit.Fixtures.TEST_POINTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.Study;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Situation;
import org.junit.jupiter.api.Test;

/** Contract tests for an {@link Acquisition}, as a score and as the strategy of its name. */
public abstract class AcquisitionContract extends StrategyContract {
  /** Tests the installed acquisition of this name. */
  protected AcquisitionContract(String name) {
    super(name);
  }

  /**
   * A score is a number even at observed points, a gain is never negative, no candidate's score
   * depends on the others, and a gradient agrees with differences.
   */
  @Test
  public void scoresConsistently() {
    Study study = configured(Fixtures.SQUARE).build();
    run(study, INITIAL, Fixtures::testFunction);
    Score score =
        PLUGINS
            .named(Acquisition.class, name)
            .configure(checkedOptions(), study.task())
            .prepare(Situation.of(study::model, 1));
    Points candidates = TEST_POINTS.plus(study.model().observations().points());
    double[] scores = score.at(candidates);
    assertEquals(candidates.size(), scores.length, "the number of scores");
    for (double value : scores) {
      assertFalse(Double.isNaN(value), "a score is NaN");
      assertFalse(score.kind() == Score.Kind.GAIN && value < 0, "a gain is negative: " + value);
    }
    double alone = score.at(TEST_POINTS.select(2))[0];
    assertEquals(scores[2], alone, 1e-6 * (1 + Math.abs(alone)), "a candidate on its own");
    score.smooth().ifPresent(smooth -> Fixtures.assertSmooth("the score", smooth, score::at));
  }
}
