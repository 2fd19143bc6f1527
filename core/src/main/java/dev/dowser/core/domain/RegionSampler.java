package dev.dowser.core.domain;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Draws from a distribution cut to a region: by rejection, which keeps a design's evenness, or by
 * {@link SliceSampler} where too few draws would pass.
 */
final class RegionSampler {
  private static final int PROBES = 2048;
  // Below this acceptance rate, rejection costs more than slice sampling.
  private static final double LEAST_SHARE = 0.02;
  private static final int MOST_COORDINATES_AT_ONCE = 1 << 22;

  /** Draws on the whole cube. */
  @FunctionalInterface
  interface Source {
    Points draw(int count, long seed);
  }

  private final Region region;
  private final Source source;
  private final Lazy<Double> share;
  private final Lazy<SliceSampler> sliceSampler;

  RegionSampler(Region region, Source source, ToDoubleFunction<double[]> logDensity) {
    this.region = region;
    this.source = source;
    share = new Lazy<>(() -> region.within(source.draw(PROBES, 0)).size() / (double) PROBES);
    sliceSampler = new Lazy<>(() -> new SliceSampler(starts(), region::project, logDensity));
  }

  Points sample(int count, long seed) {
    if (share.get() < LEAST_SHARE) {
      return sliceSampler.get().sample(count, seed);
    }
    Points kept = Points.of(region.dimension(), List.of());
    for (int round = 0; kept.size() < count; round++) {
      double needed = 1.1 * (count - kept.size() + 8) / share.get();
      int draws = (int) Math.min(needed, MOST_COORDINATES_AT_ONCE / (double) region.dimension());
      kept = kept.plus(region.within(source.draw(draws, Seeds.derive(seed, "round", round))));
    }
    return kept.slice(0, count);
  }

  private List<double[]> starts() {
    int count = Math.min(64 + 2 * region.dimension(), 256);
    List<double[]> starts = new ArrayList<>(region.find(count));
    for (int i = 0; starts.size() < count; i++) {
      starts.add(starts.get(i));
    }
    return starts;
  }
}
