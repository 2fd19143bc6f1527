package org.example.plugin;

import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Straight lines between the tops of a histogram's bars. */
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
    // An empty bar at each end brings the lines down to 0.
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
      double place = (y - origin) / width;
      int bar = (int) place;
      return covers(place) ? heights[bar] + (place - bar) * (heights[bar + 1] - heights[bar]) : 0;
    }

    @Override
    public double slope(double y) {
      double place = (y - origin) / width;
      int bar = (int) place;
      return covers(place) ? (heights[bar + 1] - heights[bar]) / width : 0;
    }

    private boolean covers(double place) {
      return place >= 0 && place < heights.length - 1;
    }
  }
}
