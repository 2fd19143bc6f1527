package dev.dowser.acquisition.design;

import dev.dowser.acquisition.candidate.KrigingBeliever;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.goal.DesignUnderUncertainty;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.sampling.design.DesignSearch;
import dev.dowser.sampling.design.Effort;
import dev.dowser.sampling.design.Measure;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The strategy for a design under uncertainty. Steps take turns between the design that could be
 * best, given the models' doubt, the one that is best on their means, and the one that would be
 * recommended. The run is the scenario of that design which most settles its statistic and the
 * chances that bind there.
 */
public final class RobustDesignSearch implements Strategy {
  /** How many standard deviations of the models' doubt count against a design. */
  private enum Outlook {
    OPTIMISTIC(-2),
    EXPECTED(0),
    CAUTIOUS(2);

    final double caution;

    Outlook(double caution) {
      this.caution = caution;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a step probes once its design is settled; or the scenarios, whether it is or not. */
  private enum Probe {
    DESIGNS,
    SCENARIOS,
    ALWAYS
  }

  // About the factor by which a recommendation widens the models' errors.
  private static final double WIDENING = 1.5;

  // While no design can be recommended, cautious turns go to one with this much to spare in each
  // reliability index. More makes it easier to certify, and dearer.
  private static final double RESERVE = 2;

  private record Turn(Outlook outlook, Probe probe) {}

  // More optimistic turns find other basins sooner, and more cautious ones certify a design sooner.
  private static final List<Turn> TURNS =
      List.of(
          new Turn(Outlook.CAUTIOUS, Probe.ALWAYS),
          new Turn(Outlook.OPTIMISTIC, Probe.DESIGNS),
          new Turn(Outlook.EXPECTED, Probe.SCENARIOS),
          new Turn(Outlook.CAUTIOUS, Probe.SCENARIOS),
          new Turn(Outlook.OPTIMISTIC, Probe.SCENARIOS),
          new Turn(Outlook.EXPECTED, Probe.SCENARIOS));

  @Override
  public String name() {
    return DesignUnderUncertainty.STRATEGY;
  }

  @Override
  public String summary() {
    return "For a design under uncertainty: runs where the designs that could win are most in doubt";
  }

  @Override
  public Proposer configure(Options options, Task task) {
    DesignUnderUncertainty goal =
        DesignUnderUncertainty.of(task)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "name",
                        "%s is for a design with uncertain inputs or scatter, and does not go with %s without them; remove it, for the default"
                            .formatted(name(), GoalDefinition.of(task).description())));
    return situation -> propose(goal, task.domain(), situation);
  }

  private List<Proposal> propose(DesignUnderUncertainty goal, Domain domain, Situation situation) {
    situation.model().require(JointCovariance.class, name());
    Turn turn = TURNS.get(situation.step() % TURNS.size());
    List<Measure> measures =
        Measure.of(
            goal.outputs(),
            goal.isMaximizing(),
            output -> KrigingBeliever.believed(situation.model(output), situation.pending()),
            output -> turn.outlook == Outlook.CAUTIOUS ? WIDENING : 1);
    List<double[]> earlier = situation.history().stream().map(Attempt::point).toList();
    DesignSearch.Candidate target =
        target(goal.problem().map(), measures, turn.outlook, earlier, situation);
    RunChoice choice = new RunChoice(domain, situation.feasibility(), earlier);
    Doubt doubt = new Doubt(target);
    Probes probes = new Probes(goal.problem(), target, situation.seed());
    // A mean has no way to fail, and needs no certifying.
    Probe kind = goal.problem().hasTails() ? turn.probe : Probe.DESIGNS;
    boolean isForced =
        kind == Probe.ALWAYS || (!goal.problem().hasTails() && turn.outlook == Outlook.CAUTIOUS);
    Optional<double[]> probe = Optional.empty();
    if (isForced || doubt.isSettled()) {
      probe =
          kind == Probe.DESIGNS
              ? probes.ofDesigns(choice, measures.get(0))
              : probes.ofScenarios(choice);
    }
    Memory memory = situation.memory().with(turn.outlook.key(), target.design());
    return probe
        .or(() -> choice.best(doubt.candidates(), doubt::reductions))
        .or(() -> probes.ofDesigns(choice, measures.get(0)))
        .map(run -> Proposal.of(run, name()).withMemory(memory))
        .stream()
        .toList();
  }

  private static DesignSearch.Candidate target(
      RunMap map,
      List<Measure> measures,
      Outlook outlook,
      List<double[]> earlier,
      Situation situation) {
    DoubleFunction<DesignSearch> search =
        caution ->
            new DesignSearch(
                map, measures, situation.feasibility(), Effort.STEP, caution, situation.seed());
    DesignSearch.Candidate best =
        search
            .apply(outlook.caution)
            .best(
                situation.memory().get(outlook.key()).flatMap(map.designs().domain()::nearest),
                earlier);
    if (outlook != Outlook.CAUTIOUS || best.isFeasible()) {
      return best;
    }
    double[] reserves = DoubleStream.generate(() -> RESERVE).limit(measures.size()).toArray();
    return search.apply(0).corrected(reserves).best(Optional.of(best.design()), earlier);
  }
}
