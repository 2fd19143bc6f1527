package dev.dowser.core.goal;

import dev.dowser.core.Outcome;
import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.output.ChanceOutputs;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.system.SystemEvent;
import dev.dowser.core.system.SystemOutputs;
import dev.dowser.core.task.Criterion;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import dev.dowser.core.task.Task;
import dev.dowser.core.task.ThresholdRule;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A study's settings, as its providers see them. */
public record StudyTask(
    GoalDefinition definition,
    GoalOptions options,
    Domain domain,
    boolean isNoisy,
    long seed,
    Workers workers,
    Plugins plugins,
    Consumer<String> notes)
    implements Task, ChanceOutputs {
  /** The surrogate, unless the user says. */
  public static final String DEFAULT_SURROGATE = "gp";

  /** Passes each note on once. */
  public StudyTask {
    Set<String> said = ConcurrentHashMap.newKeySet();
    Consumer<String> listener = notes;
    notes =
        message -> {
          if (said.add(message)) {
            listener.accept(message);
          }
        };
  }

  /** The task of modelling another quantity than the main output. Its notes are dropped. */
  public StudyTask ofOtherOutput() {
    GoalOptions plain = GoalOptions.of(options.output());
    return new StudyTask(
        definition.integratesOverPrior()
            ? new UncertaintyPropagation(plain, false)
            : GoalDefinitions.of(Goal.MINIMIZE, plain),
        plain,
        domain,
        isNoisy,
        seed,
        workers,
        plugins,
        note -> {});
  }

  /** This task, for a search among some of its points. */
  public StudyTask within(Domain part) {
    return new StudyTask(definition, options, part, isNoisy, seed, workers, plugins, notes);
  }

  /** As {@link SystemOutputs#requireIn}, if the event was written as a condition. */
  public void requireEventOutputs(Outcome result) {
    if (definition.outputs() instanceof SystemOutputs outputs) {
      outputs.requireIn(result);
    }
  }

  /** The task of the event that a system's margin is above 0. */
  public StudyTask ofMargin() {
    GoalOptions margin = GoalOptions.of("the event's margin", Optional.of(Event.above(0)));
    return new StudyTask(
        GoalDefinitions.of(Goal.DISTRIBUTION, margin),
        margin,
        domain,
        isNoisy,
        seed,
        workers,
        plugins,
        notes);
  }

  /** This task, with its notes dropped. */
  public StudyTask silent() {
    return new StudyTask(definition, options, domain, isNoisy, seed, workers, plugins, note -> {});
  }

  @Override
  public List<String> inChances() {
    return options.design().map(DesignProblem::constrainedOutputs).orElse(List.of());
  }

  @Override
  public Goal goal() {
    return definition.goal();
  }

  @Override
  public Optional<Event> event() {
    return options.event();
  }

  @Override
  public Optional<String> eventCondition() {
    return options.system().map(SystemEvent::toString);
  }

  @Override
  public OptionalDouble threshold() {
    return GaussianKernel.of(this)
        .map(kernel -> OptionalDouble.of(kernel.discrepancyAt(0.5)))
        .orElse(options.threshold());
  }

  @Override
  public ThresholdRule thresholdRule() {
    return options.thresholdRule();
  }

  @Override
  public List<Observed> observed() {
    return options.observed();
  }

  @Override
  public List<Criterion> objectives() {
    return options.objectives();
  }

  @Override
  public void note(String message) {
    notes.accept(message);
  }
}
