package dev.dowser.acquisition.design;

import dev.dowser.acquisition.candidate.KrigingBeliever;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.failure.SuccessChance;
import dev.dowser.core.goal.DesignUnderUncertainty;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The strategy for a design under uncertainty. Steps take turns between the design that is best on
 * the models' means and the one that could be best, given their doubt. The run is the scenario of
 * that design which most settles its statistic and the chances that bind there.
 */
public final class RobustDesignSearch implements Strategy {
  // The standard deviations of doubt in a design's favour. More look for other basins for longer.
  private static final double OPTIMISM = 2;

  // One step in so many is a probe in any case; once a design is settled, half of the others are
  // too.
  private static final int PROBE_PERIOD = 8;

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
    RunMap map = goal.problem().map();
    Map<String, Model> models = new HashMap<>();
    List<Measure> measures =
        Measure.of(
            goal.outputs(),
            goal.isMaximizing(),
            output ->
                models.computeIfAbsent(
                    output,
                    name -> KrigingBeliever.believed(situation.model(name), situation.pending())),
            output -> 1);
    boolean isOptimistic = situation.step() % 2 == 1;
    String key = isOptimistic ? "optimistic" : "expected";
    List<double[]> earlier = situation.history().stream().map(Attempt::point).toList();
    Domain designs = map.designs().domain();
    DesignSearch.Candidate target =
        new DesignSearch(
                map,
                measures,
                SuccessChance.of(SuccessChance.forSearch(situation.feasibility())),
                Effort.STEP,
                isOptimistic ? -OPTIMISM : 0,
                situation.seed())
            .best(situation.memory().get(key).flatMap(designs::nearest), earlier);
    RunChoice choice = new RunChoice(domain, situation.feasibility(), earlier);
    Doubt doubt = new Doubt(target);
    Probes probes = new Probes(goal.problem(), target, situation.seed());
    int turn = situation.step() % PROBE_PERIOD;
    Optional<double[]> probe =
        turn == 0 || (doubt.isSettled() && turn % 4 == 2)
            ? probes.ofScenarios(choice)
            : doubt.isSettled() && turn % 4 == 1
                ? probes.ofDesigns(choice, measures.get(0))
                : Optional.empty();
    Memory memory = situation.memory().with(key, target.design());
    return probe
        .or(() -> choice.best(doubt.candidates(), doubt::reductions))
        .or(() -> probes.ofDesigns(choice, measures.get(0)))
        .map(run -> Proposal.of(run, name()).withMemory(memory))
        .stream()
        .toList();
  }
}
