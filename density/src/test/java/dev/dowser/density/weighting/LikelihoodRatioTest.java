package dev.dowser.density.weighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.task.Domain;
import dev.dowser.density.GaussianMixture;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.kde.FftKernelDensity;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LikelihoodRatioTest {
  private final Domain plane = normals(2, 4);
  private final LikelihoodRatio ratio =
      new LikelihoodRatio(
          new FirstInput(OutputScale.linear(0, 1)),
          plane.prior(),
          PriorSample.draw(plane, 1 << 16, 1),
          new FftKernelDensity(),
          1e-7);

  @Test
  void leavesTheDensityOfTheIdleInput() {
    // With μ the first input in its own units, w = 8 φ(x1) × 8 φ(x2) / φ(x1).
    for (double first : new double[] {-2, 0, 1, 2}) {
      Points x = Points.of(new double[] {0.5 + first / 8, 0.5 + 1.0 / 8});
      assertThat(Math.exp(ratio.logAt(x, new double[] {first})[0]))
          .isCloseTo(64 * StandardNormal.density(1), withinPercentage(3));
    }
    assertThat(ratio.sample().total()).isCloseTo(8, withinPercentage(5));
  }

  @Test
  void staysFiniteWhereNoSampleReaches() {
    assertThat(ratio.logAt(Points.of(new double[] {0.5, 0.5}), new double[] {1e9})[0]).isFinite();
  }

  @Test
  void anOutputsVarianceCountsMoreWhereAWarpCompressesIt() {
    assertThat(ratio.sampleForOutputVariance().weights()).isEqualTo(ratio.sample().weights());
    LikelihoodRatio warped =
        new LikelihoodRatio(
            new FirstInput(new Logarithmic()),
            plane.prior(),
            PriorSample.draw(plane, 1024, 1),
            new FftKernelDensity(),
            1e-7);
    WeightedPoints plain = warped.sample();
    double[] stretched = warped.sampleForOutputVariance().weights();
    for (int i = 0; i < stretched.length; i++) {
      // The output is exp(z), whose slope is exp(z) times that at the average z of 0.
      double z = 8 * plain.points().column(0)[i] - 4;
      assertThat(stretched[i] / plain.weights()[i])
          .isCloseTo(Math.max(1, Math.min(100, Math.exp(2 * z))), withinPercentage(3));
    }
  }

  @Test
  void theMixtureHasTheSameAverageOverTheCube() {
    GaussianMixture mixture =
        MixtureApproximation.configure(Options.NONE, Plugins.installed()).of(ratio.sample(), 1);
    double[] logs = mixture.logDensities(Designs.sobol(1 << 14, 2, 7));
    assertThat(Arrays.stream(logs).map(Math::exp).average().orElseThrow())
        .isCloseTo(ratio.sample().total(), withinPercentage(1));
  }

  @Test
  void theSampleReachesTailsThatThePriorAloneMisses() {
    WeightedPoints sample = PriorSample.draw(normals(2, 6), 4096, 1);
    assertThat(massAbove(sample, 0.5 + 5.0 / 12))
        .isCloseTo(StandardNormal.cdf(-5) - StandardNormal.cdf(-6), withinPercentage(15));
  }

  @Test
  void theSampleHoldsAPriorThatUniformPointsMiss() {
    WeightedPoints sample = PriorSample.draw(normals(20, 6), 4096, 1);
    assertThat(sample.effectiveSize()).isGreaterThan(2000);
    assertThat(massAbove(sample, 0.5 + 1.0 / 12)).isCloseTo(StandardNormal.cdf(-1), within(0.005));
  }

  @Test
  void thinningKeepsTheTotalAndTheShape() {
    WeightedPoints even = WeightedPoints.equally(Designs.sobol(1 << 14, 2, 1)).thinned(1024, 1);
    assertThat(even.points().size()).isEqualTo(1024);
    assertThat(massAbove(even, 0.75)).isCloseTo(0.25, within(0.04));
    WeightedPoints thinned = ratio.sample().thinned(2048, 1);
    assertThat(thinned.total()).isCloseTo(ratio.sample().total(), within(1e-9));
    assertThat(massAbove(thinned, 0.75))
        .isCloseTo(massAbove(ratio.sample(), 0.75), withinPercentage(12));
  }

  private static double massAbove(WeightedPoints sample, double level) {
    return IntStream.range(0, sample.points().size())
        .filter(i -> sample.points().column(0)[i] > level)
        .mapToDouble(i -> sample.weights()[i])
        .sum();
  }

  private static Domain normals(int count, double reach) {
    Space.Builder space = Space.builder();
    for (int i = 0; i < count; i++) {
      space.real("x" + i, -reach, reach, Prior.normal(0, 1));
    }
    return space.build().domain();
  }

  private record Logarithmic() implements OutputScale {
    @Override
    public double toModel(double output) {
      return Math.log(output);
    }

    @Override
    public double toOutput(double value) {
      return Math.exp(value);
    }

    @Override
    public Moments toOutput(Moments value) {
      double mean = Math.exp(value.mean() + value.variance() / 2);
      return new Moments(mean, mean * mean * Math.expm1(value.variance()));
    }
  }

  private record FirstInput(OutputScale scale) implements Model {
    @Override
    public Observations observations() {
      return Observations.of(Points.of(new double[2]), new double[] {1}, scale);
    }

    @Override
    public Predictions predict(Points points) {
      double[] means = Arrays.stream(points.column(0)).map(u -> 8 * u - 4).toArray();
      return new Predictions(means, new double[means.length]);
    }

    @Override
    public double noiseVariance(double[] x) {
      return 0;
    }
  }
}
