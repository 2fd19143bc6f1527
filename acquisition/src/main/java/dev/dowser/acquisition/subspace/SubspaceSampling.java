package dev.dowser.acquisition.subspace;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.sampling.subspace.ActiveSubspace;
import dev.dowser.sampling.subspace.FiniteDifferences;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The runs of the method of active subspaces (Constantine 2015): finite differences at ⌊α k log d⌋
 * points of the prior, then a space-filling design in the subspace that those gradients span most.
 * The surrogate of the same name is the method's other half.
 */
public final class SubspaceSampling implements Strategy {
  private static final String PROPOSED = "proposed";
  private static final Option<Integer> RESOLVED =
      Option.of("resolved", OptionType.integer(1, 1000), "How many singular values to resolve, k")
          .orElse(2);
  private static final Option<Double> OVERSAMPLING =
      Option.of("oversampling", OptionType.between(1, 10), "The factor α in α k log d gradients")
          .orElse(2);
  private static final Option<Double> STEP =
      Option.of(
              "step",
              OptionType.between(1e-9, FiniteDifferences.LONGEST_STEP),
              "The finite difference, as a fraction of each range")
          .orElse(1e-3);

  @Override
  public String name() {
    return ActiveSubspace.NAME;
  }

  @Override
  public String summary() {
    return "Finds active directions by finite differences, with its own surrogate";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ActiveSubspace.DIRECTIONS, RESOLVED, OVERSAMPLING, STEP);
  }

  @Override
  public Proposer configure(Options options, Task task) {
    ActiveSubspace.requireContinuous(task.domain());
    int d = task.domain().dimension();
    int gradients = (int) (options.get(OVERSAMPLING) * options.get(RESOLVED) * Math.log(d));
    long seed = Seeds.derive(task.seed(), name());
    Points bases = task.domain().whole().samplePrior(Math.max(1, gradients), seed);
    requireResolution(task.domain(), bases.row(0), options.get(STEP));
    int differences = bases.size() * (d + 1);
    return situation -> {
      int index = situation.memory().get(PROPOSED).map(count -> (int) count[0]).orElse(0);
      Optional<double[]> point =
          index < differences
              ? Optional.of(stencil(bases.row(index / (d + 1)), index % (d + 1), options.get(STEP)))
              : subspace(situation, options.get(ActiveSubspace.DIRECTIONS))
                  .map(plane -> filling(plane, index - differences, seed));
      Memory memory = Memory.EMPTY.with(PROPOSED, index + 1);
      // While parameters are held, the plan waits and the study fills space.
      return point
          .filter(x -> isAllowed(task.domain(), x))
          .map(x -> Proposal.of(x, name()).withMemory(memory))
          .stream()
          .toList();
    };
  }

  private static void requireResolution(Domain domain, double[] base, double step) {
    if (domain.equals(domain.whole())) {
      return;
    }
    for (int place = 1; place <= base.length; place++) {
      double[] moved = stencil(base.clone(), place, step);
      if (domain.areValid(Points.of(moved))[0]
          && domain
              .nearest(moved)
              .filter(x -> domain.nearest(base).filter(y -> Arrays.equals(x, y)).isPresent())
              .isPresent()) {
        throw new InvalidInputException(
            STEP.name(),
            "is lost when the simulator's format rounds a value; raise it, or give the format more digits");
      }
    }
  }

  private static boolean isAllowed(Domain domain, double[] x) {
    return domain
        .whole()
        .nearest(x)
        .map(valid -> domain.areValid(Points.of(valid))[0])
        .orElse(true);
  }

  // Place 0 is the base; each later one steps along an axis, towards the centre.
  private static double[] stencil(double[] base, int place, double step) {
    if (place > 0) {
      base[place - 1] += Math.copySign(step, 0.5 - base[place - 1]);
    }
    return base;
  }

  private static Optional<ActiveSubspace> subspace(Situation situation, int directions) {
    List<Attempt> done = situation.history().stream().filter(a -> a.output().isPresent()).toList();
    List<double[]> gradients =
        new FiniteDifferences(
                done.stream().map(Attempt::point).toList(),
                done.stream().mapToDouble(a -> a.output().orElseThrow()).toArray())
            .gradients();
    return gradients.isEmpty()
        ? Optional.empty()
        : Optional.of(ActiveSubspace.of(gradients, directions));
  }

  private static double[] filling(ActiveSubspace plane, int index, long seed) {
    return plane.lift(Designs.sobol(index + 1, plane.directions().size(), seed).row(index));
  }
}
