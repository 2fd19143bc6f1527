package dev.dowser.core.pca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class PrincipalAxesTest {
  @Test
  void twoSweepsFindTheSingularVectorsOfAFallingSpectrum() {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      double rate = random.nextDouble(0.2, 3);
      double phase = random.nextDouble(3);
      rows.add(
          IntStream.range(0, 200)
              .mapToDouble(t -> Math.exp(-rate * t / 50) * Math.sin(phase + t / 20.0))
              .toArray());
    }
    PrincipalAxes axes = new PrincipalAxes(rows, 6, 2);
    RealMatrix centred = new Array2DRowRealMatrix(rows.toArray(double[][]::new));
    for (int i = 0; i < rows.size(); i++) {
      centred.setRowVector(
          i, centred.getRowVector(i).subtract(MatrixUtils.createRealVector(axes.mean())));
    }
    double[] singular = new SingularValueDecomposition(centred).getSingularValues();

    for (int k = 0; k < 6; k++) {
      assertThat(axes.variances()[k])
          .isCloseTo(singular[k] * singular[k] / 40, withinPercentage(1e-4));
    }
    assertThat(Arrays.stream(axes.residualVariances(rows)).sum())
        .isCloseTo(
            Arrays.stream(singular).skip(6).map(s -> s * s / 40).sum(), withinPercentage(1e-2));
  }

  @Test
  void rowsThatAreAlikeHaveNoDirection() {
    assertThat(new PrincipalAxes(List.of(new double[] {1, 2}), 3, 2).directions()).isEmpty();
  }
}
