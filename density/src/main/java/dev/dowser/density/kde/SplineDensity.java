package dev.dowser.density.kde;

import dev.dowser.density.Density;

/** Masses on an even grid, spread by a quadratic B-spline: never negative, and free of kinks. */
final class SplineDensity implements Density {
  private final double origin;
  private final double perUnit;
  private final double[] masses;

  /** Mass i sits at origin + i / perUnit. */
  SplineDensity(double origin, double perUnit, double[] masses) {
    this.origin = origin;
    this.perUnit = perUnit;
    this.masses = masses;
  }

  @Override
  public double at(double y) {
    double place = (y - origin) * perUnit + 0.5;
    if (!isOnGrid(place)) {
      return 0;
    }
    int i = (int) place;
    double t = place - i;
    double s = 1 - t;
    return perUnit
        * (0.5 * (s * s * masses[i - 1] + t * t * masses[i + 1]) + (0.5 + s * t) * masses[i]);
  }

  @Override
  public double slope(double y) {
    double place = (y - origin) * perUnit + 0.5;
    if (!isOnGrid(place)) {
      return 0;
    }
    int i = (int) place;
    double t = place - i;
    double rise = (1 - t) * (masses[i] - masses[i - 1]) + t * (masses[i + 1] - masses[i]);
    return rise * perUnit * perUnit;
  }

  private boolean isOnGrid(double place) {
    return place >= 1 && place < masses.length - 1;
  }
}
