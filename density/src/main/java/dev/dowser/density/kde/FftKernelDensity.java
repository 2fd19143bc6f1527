package dev.dowser.density.kde;

import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The Gaussian kernel estimate Σ w φ((y - value) / h) / (h Σ w), by linear binning and one Fourier
 * convolution (Fan and Marron 1994). The bandwidth is Scott's, h = sd n^(-1/5), where n is the
 * effective sample size (Σ w)² / Σ w².
 */
public final class FftKernelDensity implements DensityEstimator {
  // Padding on each side: a larger grid, against mass that wraps round in the convolution.
  private static final double MARGIN_IN_BANDWIDTHS = 8;

  // The grid's resolution and its cap: accuracy against the transform's time.
  private static final double CELLS_PER_BANDWIDTH = 6;
  private static final int MOST_CELLS = 1 << 15;

  // Values with less of the weight are left out, so that they cannot stretch the grid.
  private static final double NEGLIGIBLE_SHARE = 1e-20;

  // Binning adds a variance of 1/6 of a squared cell, and the spline 1/4. The kernel leaves that
  // out.
  private static final double GRID_VARIANCE = 1.0 / 6 + 1.0 / 4;

  @Override
  public String name() {
    return DEFAULT;
  }

  @Override
  public String summary() {
    return "Gaussian kernel density estimate with Scott's bandwidth, by binning and FFT";
  }

  @Override
  public Density estimate(double[] values, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    if (values.length != weights.length || !(total > 0 && Double.isFinite(total))) {
      throw new IllegalArgumentException(
          "each value needs a weight, and their sum must be above 0");
    }
    double negligible = NEGLIGIBLE_SHARE * total;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > negligible) {
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
      }
    }
    double range = high - low;
    double size = Math.max(Math.abs(low), Math.abs(high));
    double finest = Math.max(2.5 * range / MOST_CELLS, size == 0 ? 1e-13 : 1e-13 * size);
    double bandwidth = Math.max(scottBandwidth(values, weights, total, low, range), finest);
    double span = range + 2 * MARGIN_IN_BANDWIDTHS * bandwidth;
    if (!Double.isFinite(span)) {
      throw new IllegalArgumentException("the values must be finite");
    }
    int wanted = (int) (CELLS_PER_BANDWIDTH * span / bandwidth);
    double[] cells = new double[Math.min(MOST_CELLS, 2 * Integer.highestOneBit(wanted))];
    double origin = low - MARGIN_IN_BANDWIDTHS * bandwidth;
    double perUnit = cells.length / span;
    double perWeight = 1 / total;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > negligible) {
        double place = (values[i] - origin) * perUnit;
        int cell = (int) place;
        double share = weights[i] * perWeight;
        double upper = (place - cell) * share;
        cells[cell] += share - upper;
        cells[cell + 1] += upper;
      }
    }
    convolve(cells, Math.pow(bandwidth * perUnit, 2) - GRID_VARIANCE);
    return new SplineDensity(origin, perUnit, cells);
  }

  // Working in fractions of the range keeps the squares from overflow and underflow.
  private static double scottBandwidth(
      double[] values, double[] weights, double total, double low, double range) {
    double perWeight = 1 / total;
    double perRange = range > 0 ? 1 / range : 0;
    double first = 0;
    double second = 0;
    double concentration = 0;
    for (int i = 0; i < values.length; i++) {
      double share = weights[i] * perWeight;
      if (share > NEGLIGIBLE_SHARE) {
        double fraction = (values[i] - low) * perRange;
        first += share * fraction;
        second += share * fraction * fraction;
        concentration += share * share;
      }
    }
    double variance = Math.max(0, second - first * first) / Math.max(1e-12, 1 - concentration);
    return range * Math.sqrt(variance) * Math.pow(concentration, 0.2);
  }

  private static void convolve(double[] cells, double variance) {
    int n = cells.length;
    double[][] spectrum = {cells, new double[n]};
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int k = 0; k < n; k++) {
      double frequency = 2 * Math.PI * Math.min(k, n - k) / n;
      double exponent = variance * frequency * frequency / 2;
      double gain = exponent < 50 ? Math.exp(-exponent) : 0;
      spectrum[0][k] *= gain;
      spectrum[1][k] *= gain;
    }
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.INVERSE);
    for (int k = 0; k < n; k++) {
      cells[k] = Math.max(0, cells[k]);
    }
  }
}
