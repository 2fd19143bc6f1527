package dev.dowser.sampling.design;

import dev.dowser.core.design.Response;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.design.Scenarios;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * An importance density for a response's upper tail at one design: unit normals on the inverse
 * design points, which are the response's peaks on a sphere of scores, and one wide normal that
 * covers whatever those miss.
 */
public final class TailProposal {
  // Directions in which peaks are looked for, and how many are climbed. More find smaller ways to
  // fail, and slow every step.
  private static final int DIRECTIONS = 64;
  private static final int MOST_PEAKS = 8;
  private static final int ASCENTS = 3;
  private static final double[] STEP_SHARES = {1, 0.5, 0.2};

  // In scores. A long difference also crosses ripples, and the steps of a discrete input.
  private static final double DIFFERENCE = 0.3;

  // The cosines above which two starts, or two peaks, count as one.
  private static final double SAME_START = 0.5;
  private static final double SAME_PEAK = 0.95;

  // The wide normal's share of the draws, and a peak's least share beside the highest. Higher
  // shares guard better against a curved tail, and sample a flat one worse.
  private static final double WIDE_SHARE = 0.25;
  private static final double LEAST_SHARE = 0.1;

  private final RunMap map;
  private final Response response;
  private final List<double[]> peaks;
  private final double[] shares;
  private final double width;

  private TailProposal(
      RunMap map, Response response, List<double[]> peaks, double[] shares, double width) {
    this.map = map;
    this.response = response;
    this.peaks = peaks;
    this.shares = shares;
    this.width = width;
  }

  /** For the tail that has this probability. */
  public static TailProposal of(
      Response stated, RunMap map, double[] design, double probability, long seed) {
    double radius = Math.max(0.5, -StandardNormal.quantile(probability));
    Points normal = WeightedScenarios.normalScores(DIRECTIONS, map.dimension(), seed);
    Response response = stated.scaledOver(map.runs(design, map.scenarios(normal)));
    Function<List<double[]>, double[]> heights =
        scores ->
            response.means(map.runs(design, map.scenarios(Points.of(map.dimension(), scores))));
    List<double[]> sphere = normal.rows().stream().map(z -> onSphere(z, radius)).toList();
    double[] screened = heights.apply(sphere);
    List<double[]> climbed = highestApart(sphere, screened, SAME_START);
    for (int ascent = 0; ascent < ASCENTS && map.dimension() > 1; ascent++) {
      climbed = highestApart(ascended(climbed, heights, radius), heights);
    }
    double[] tops = heights.apply(climbed);
    double perScore =
        Math.max(
            Double.MIN_NORMAL,
            (tops[0] - Arrays.stream(screened).average().orElseThrow()) / radius);
    double[] shares =
        Arrays.stream(tops)
            .map(
                top ->
                    Math.max(LEAST_SHARE, Math.exp(radius * Math.min(0, top - tops[0]) / perScore)))
            .toArray();
    return new TailProposal(
        map, response, climbed, shares, Math.sqrt(1 + radius * radius / map.dimension()));
  }

  /** A proposal that also covers another's tail. */
  public TailProposal plus(TailProposal other) {
    return new TailProposal(
        map,
        response,
        Stream.concat(peaks.stream(), other.peaks.stream()).toList(),
        DoubleStream.concat(Arrays.stream(shares), Arrays.stream(other.shares)).toArray(),
        Math.max(width, other.width));
  }

  /** The response, with its comparisons in units of their spread at this design. */
  public Response response() {
    return response;
  }

  /** The inverse design points, the highest first. */
  public Scenarios peaks() {
    return map.scenarios(Points.of(map.dimension(), peaks));
  }

  /** Draws whose weights, summed over any region, estimate its probability. */
  public WeightedScenarios draw(int size, long seed) {
    int dimension = map.dimension();
    Points scores = WeightedScenarios.normalScores(size, dimension, seed);
    double total = Arrays.stream(shares).sum();
    int[] counts =
        Arrays.stream(shares)
            .mapToInt(share -> (int) (size * (1 - WIDE_SHARE) * share / total))
            .toArray();
    int wide = size - Arrays.stream(counts).sum();
    for (int axis = 0; axis < dimension; axis++) {
      double[] column = scores.column(axis);
      int next = 0;
      for (int k = 0; k < counts.length; k++) {
        for (int end = next + counts[k]; next < end; next++) {
          column[next] += peaks.get(k)[axis];
        }
      }
      for (; next < size; next++) {
        column[next] *= width;
      }
    }
    double[] weights = new double[size];
    double logWide = Math.log(wide) - dimension * Math.log(width);
    for (int i = 0; i < size; i++) {
      double[] z = scores.row(i);
      double ratio = Math.exp(logWide + (1 - 1 / (width * width)) * dot(z, z) / 2);
      for (int k = 0; k < counts.length; k++) {
        ratio += counts[k] * Math.exp(dot(z, peaks.get(k)) - dot(peaks.get(k), peaks.get(k)) / 2);
      }
      weights[i] = 1 / ratio;
    }
    return new WeightedScenarios(map.scenarios(scores), weights);
  }

  // The advanced mean value iteration, which is damped since it cycles on a concave response.
  private static List<double[]> ascended(
      List<double[]> starts, Function<List<double[]>, double[]> heights, double radius) {
    int dimension = starts.get(0).length;
    List<double[]> shifted = new ArrayList<>();
    for (double[] start : starts) {
      for (int axis = 0; axis < dimension; axis++) {
        double[] z = start.clone();
        z[axis] += DIFFERENCE;
        shifted.add(z);
      }
      shifted.add(start);
    }
    double[] values = heights.apply(shifted);
    List<double[]> tried = new ArrayList<>();
    for (int k = 0; k < starts.size(); k++) {
      double[] start = starts.get(k);
      int first = k * (dimension + 1);
      double[] slope = new double[dimension];
      Arrays.setAll(slope, axis -> values[first + axis] - values[first + dimension]);
      double[] target = dot(slope, slope) > 0 ? onSphere(slope, radius) : start;
      for (double share : STEP_SHARES) {
        double[] z = new double[dimension];
        Arrays.setAll(z, axis -> start[axis] + share * (target[axis] - start[axis]));
        tried.add(onSphere(z, radius));
      }
    }
    double[] reached = heights.apply(tried);
    List<double[]> ends = new ArrayList<>(starts);
    for (int k = 0; k < ends.size(); k++) {
      double best = values[k * (dimension + 1) + dimension];
      for (int i = k * STEP_SHARES.length; i < (k + 1) * STEP_SHARES.length; i++) {
        if (reached[i] > best) {
          best = reached[i];
          ends.set(k, tried.get(i));
        }
      }
    }
    return ends;
  }

  private static List<double[]> highestApart(
      List<double[]> points, Function<List<double[]>, double[]> heights) {
    return highestApart(points, heights.apply(points), SAME_PEAK);
  }

  private static List<double[]> highestApart(
      List<double[]> points, double[] heights, double cosine) {
    List<double[]> kept = new ArrayList<>();
    for (int index : WeightedScenarios.descending(heights)) {
      double[] z = points.get(index);
      if (kept.size() < MOST_PEAKS
          && kept.stream().allMatch(other -> dot(z, other) < cosine * dot(z, z))) {
        kept.add(z);
      }
    }
    return kept;
  }

  private static double[] onSphere(double[] z, double radius) {
    double length = Math.sqrt(dot(z, z));
    return length > 0 ? Arrays.stream(z).map(score -> score / length * radius).toArray() : z;
  }

  private static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b, a.length);
  }
}
