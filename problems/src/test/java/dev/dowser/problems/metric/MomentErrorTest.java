package dev.dowser.problems.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.model.Moments;
import dev.dowser.problems.calibration.Counts2;
import dev.dowser.problems.calibration.CurveFit;
import dev.dowser.problems.calibration.Saturation2;
import dev.dowser.problems.calibration.TwoDecays3;
import java.util.List;
import org.junit.jupiter.api.Test;

class MomentErrorTest {
  @Test
  void theSamplerFollowsACorrelationOf0999AsQuadratureDoes() {
    assertAgreesWithQuadrature(new Saturation2(), 1500);
  }

  @Test
  void theTruthOfCountsAgreesWithQuadrature() {
    assertAgreesWithQuadrature(new Counts2(), 200);
  }

  @Test
  void twoModesThatMirrorEachOtherHaveEqualShares() {
    List<Moments> truth = MomentError.truth(new TwoDecays3());

    assertThat(truth.get(1).sd()).isGreaterThan(0.5);
    assertThat(truth.get(1).mean()).isCloseTo(truth.get(2).mean(), within(0.1 * truth.get(1).sd()));
  }

  private static void assertAgreesWithQuadrature(CurveFit problem, int side) {
    Space space = problem.space();
    double peak = problem.logLikelihood(problem.solutions().get(0));
    double[][] sums = new double[2][3];
    for (int node = 0; node < side * side; node++) {
      Point point =
          space.decode(
              new double[] {(Math.floorDiv(node, side) + 0.5) / side, (node % side + 0.5) / side});
      double weight = Math.exp(problem.logLikelihood(point) - peak);
      for (int axis = 0; axis < 2 && weight > 0; axis++) {
        for (int power = 0; power < 3; power++) {
          sums[axis][power] += weight * Math.pow(point.reals()[axis], power);
        }
      }
    }
    List<Moments> truth = MomentError.truth(problem);
    for (int axis = 0; axis < 2; axis++) {
      double mean = sums[axis][1] / sums[axis][0];
      double sd = Math.sqrt(sums[axis][2] / sums[axis][0] - mean * mean);
      assertThat(truth.get(axis).mean()).isCloseTo(mean, within(0.03 * sd));
      assertThat(truth.get(axis).sd()).isCloseTo(sd, withinPercentage(3));
    }
  }
}
