package dev.dowser.core.design;

import dev.dowser.core.JointPrior;
import dev.dowser.core.Parameter;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.Term;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.settings.Section;
import dev.dowser.core.settings.Settings;
import dev.dowser.core.system.SystemEvent;
import dev.dowser.core.task.Goal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** Collects what a user says of uncertainty in a design, and checks it against the rest. */
public final class Uncertainty {
  // Each is sampled many times at every step.
  private static final int MOST_CHANCES = 100;

  private final Map<String, Scatter> scatter = new LinkedHashMap<>();
  private Optional<Space> inputs = Optional.empty();
  private List<JointPrior> jointPriors = List.of();
  private OptionalDouble level = OptionalDouble.empty();

  /** Sets the inputs that nobody chooses, with the priors that join them. */
  public void inputs(Space space, List<JointPrior> joining) {
    if (!space.constraints().isEmpty()) {
      throw new InvalidInputException(
          "uncertain", "cannot be constrained; bound each input, or join them by a prior");
    }
    inputs = Optional.of(space);
    jointPriors = joining;
  }

  /** Sets a parameter's scatter. */
  public void scatter(String parameter, Scatter given) {
    InvalidInputException.under(
        key(parameter, given), () -> OptionType.nonNegative().read(given.size()));
    scatter.put(parameter, given);
  }

  /** Makes the statistic a quantile. */
  public void quantile(double given) {
    if (!(Math.min(given, ChanceConstraint.complement(given)) >= ChanceConstraint.RAREST)) {
      throw new InvalidInputException(
          "statistic", "a quantile's level must be from 1e-6 to 0.999999, such as 0.95; change it");
    }
    level = OptionalDouble.of(given);
  }

  /**
   * The problem, if anything is uncertain.
   *
   * @param chosen the parameters that the designer chooses
   * @param constraints the study's, of either kind
   * @param events reads an event of a space
   * @throws InvalidInputException if the parts do not go together
   */
  public Optional<DesignProblem> problem(
      Goal goal,
      Space chosen,
      List<String> constraints,
      BiFunction<String, Space, SystemEvent> events) {
    Map<String, Scatter> varying = new LinkedHashMap<>(scatter);
    scatter.forEach(
        (name, given) -> {
          if (!chosen.names().contains(name)) {
            throw InvalidInputException.unknown("parameter", name, chosen.names())
                .under(given.key());
          }
        });
    varying.values().removeIf(each -> each.size() == 0);
    List<String> chances = constraints.stream().filter(ChanceConstraint::isStatedBy).toList();
    if (inputs.isEmpty() && varying.isEmpty()) {
      refuseWithoutUncertainty(chances);
      return Optional.empty();
    }
    if (chances.size() > MOST_CHANCES) {
      throw new InvalidInputException(
          "constraints",
          "more than %s are chances; join those that are alike by or".formatted(MOST_CHANCES));
    }
    if (!goal.seeksOptimum()) {
      throw new InvalidInputException(
          varying.entrySet().stream()
              .map(each -> key(each.getKey(), each.getValue()))
              .findFirst()
              .orElse("uncertain"),
          "applies only to the goals minimize and maximize, not to %s; remove it, or change the goal"
              .formatted(goal));
    }
    chosen.parameters().forEach(each -> refuseCondition("parameters", each));
    inputs.ifPresent(
        space -> space.parameters().forEach(each -> refuseCondition("uncertain", each)));
    chosen.parameters().forEach(this::checkChosen);
    if (!chosen.domain().prior().isUniform()) {
      throw new InvalidInputException(
          "priors",
          "can join only uncertain inputs, and not what the designer chooses; move those parameters there");
    }
    List<String> plain = new ArrayList<>(chosen.constraints());
    constraints.stream().filter(text -> !chances.contains(text)).forEach(plain::add);
    Space runs = runs(chosen, varying, plain);
    return Optional.of(
        new DesignProblem(
            new RunMap(space(chosen.parameters(), List.of(), plain), varying, inputs, runs),
            level,
            chances.stream()
                .distinct()
                .map(text -> ChanceConstraint.read(text, event -> events.apply(event, runs)))
                .toList()));
  }

  /** Adds what was given to the provenance. */
  public void addTo(Settings settings) {
    scatter.forEach((name, each) -> settings.put(Section.SCATTER, name, each));
    inputs.stream()
        .flatMap(space -> space.parameters().stream())
        .forEach(each -> settings.put(Section.UNCERTAIN, each.name(), each));
    jointPriors.forEach(each -> settings.put(Section.PRIORS, each.names().toString(), each));
    level.ifPresent(given -> settings.put(Section.STATISTIC, given));
  }

  private void refuseWithoutUncertainty(List<String> chances) {
    String remedy =
        "needs something uncertain, and the goal minimize or maximize; add uncertain inputs, or give a parameter a scatter";
    if (!chances.isEmpty()) {
      throw ChanceConstraint.fault(chances.get(0), "a chance " + remedy);
    }
    if (level.isPresent()) {
      throw new InvalidInputException("statistic", remedy);
    }
  }

  private static void refuseCondition(String table, Parameter parameter) {
    if (parameter.condition().isPresent()) {
      throw new InvalidInputException(
          table + "." + parameter.name() + ".when",
          "does not go with uncertain inputs or scatter; remove it, and have the simulator ignore the value where it does not apply");
    }
  }

  private void checkChosen(Parameter parameter) {
    String name = parameter.name();
    if (inputs.filter(space -> space.names().contains(name)).isPresent()) {
      throw new InvalidInputException(
          "uncertain." + name, "is also a parameter; rename one, or give the parameter a scatter");
    }
    if (parameter instanceof Parameter.Range range && !range.prior().equals(Prior.uniform())) {
      throw new InvalidInputException(
          "parameters." + name + ".prior",
          "does not apply to what the designer chooses; move %s to the uncertain inputs, or give it a scatter instead"
              .formatted(name));
    }
  }

  // A constraint on a parameter with scatter binds the chosen value only, so runs may break it.
  private Space runs(Space chosen, Map<String, Scatter> varying, List<String> plain) {
    List<Parameter> all = new ArrayList<>();
    for (Parameter each : chosen.parameters()) {
      Scatter own = varying.get(each.name());
      all.add(
          own == null
              ? each
              : InvalidInputException.under(key(each.name(), own), () -> own.asBuilt(each)));
    }
    inputs.ifPresent(space -> all.addAll(space.parameters()));
    List<String> names = all.stream().map(Parameter::name).toList();
    List<String> onRuns = new ArrayList<>();
    for (String text : plain) {
      List<String> read =
          Constraint.parse(text, names).stream()
              .flatMap(constraint -> constraint.terms().stream())
              .map(Term::name)
              .toList();
      for (String name : read) {
        if (!chosen.names().contains(name)) {
          throw ChanceConstraint.fault(
              text,
              "'%s' is not among the parameters that are chosen, %s, so it varies by chance; to constrain it when you minimize or maximize under uncertainty, say how often this must hold, as in \"P(%s) >= 0.999\""
                  .formatted(name, chosen.names(), text));
        }
      }
      if (read.stream().noneMatch(varying::containsKey)) {
        onRuns.add(text);
      }
    }
    return space(all, jointPriors, onRuns);
  }

  private static Space space(
      List<Parameter> parameters, List<JointPrior> joints, List<String> constraints) {
    Space.Builder builder = Space.builder();
    parameters.forEach(builder::add);
    joints.forEach(builder::prior);
    constraints.forEach(builder::constraint);
    return builder.build();
  }

  private static String key(String parameter, Scatter given) {
    return "parameters." + parameter + "." + given.key();
  }
}
