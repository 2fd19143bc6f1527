package org.example.plugin;

import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The frequency polygon: a histogram, interpolated linearly between the centres of its bins. */
public final class FrequencyPolygon implements DensityEstimator {
  @Override
  public String name() {
    return "frequency-polygon";
  }

  @Override
  public String summary() {
    return "A histogram, with straight lines between its bars";
  }

  @Override
  public Density estimate(double[] values, double[] weights) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    int bins = (int) Math.ceil(2 * Math.cbrt(values.length));
    double span = range.getMax() - range.getMin();
    double width = span > 0 ? span / bins : 1e-6 * Math.max(Math.abs(range.getMin()), 1);
    double total = Arrays.stream(weights).sum();
    // An empty bin at each end brings the lines down to 0.
    double[] heights = new double[bins + 3];
    double origin = range.getMin() - width;
    for (int i = 0; i < values.length; i++) {
      heights[1 + (int) Math.round((values[i] - range.getMin()) / width)] +=
          weights[i] / total / width;
    }
    return new Polygon(origin, width, heights);
  }

  private static final class Polygon implements Density {
    private final double origin;
    private final double width;
    private final double[] heights;

    Polygon(double origin, double width, double[] heights) {
      this.origin = origin;
      this.width = width;
      this.heights = heights;
    }

    @Override
    public double at(double y) {
      double position = (y - origin) / width;
      int bin = (int) position;
      return covers(position)
          ? heights[bin] + (position - bin) * (heights[bin + 1] - heights[bin])
          : 0;
    }

    @Override
    public double slope(double y) {
      double position = (y - origin) / width;
      int bin = (int) position;
      return covers(position) ? (heights[bin + 1] - heights[bin]) / width : 0;
    }

    private boolean covers(double position) {
      return position >= 0 && position < heights.length - 1;
    }
  }
}
