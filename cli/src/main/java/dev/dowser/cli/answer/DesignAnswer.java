package dev.dowser.cli.answer;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.RobustDesign;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.design.ChanceConstraint;
import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.goal.DesignUnderUncertainty;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.text.Decimals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * The best design under uncertainty.
 *
 * @param problem what was asked
 * @param recommended the design, with its statistic and its chances
 * @param starts the same for each start that is a whole design
 */
public record DesignAnswer(
    DesignProblem problem, RobustDesign recommended, List<RobustDesign> starts) implements Answer {
  /**
   * One chance of a design, beside its limit.
   *
   * @param constraint the limit
   * @param probability that of the constraint's event
   */
  public record Chance(ChanceConstraint constraint, Estimate probability) {
    /** The chance of the failure, which may be the event's opposite. */
    public Estimate failure() {
      return constraint.isAtMost()
          ? probability
          : new Estimate(1 - probability.value(), 1 - probability.high(), 1 - probability.low());
    }

    /** Whether its whole interval keeps to the limit. */
    public boolean isMet() {
      return constraint.isAtMost()
          ? probability.high() <= constraint.limit()
          : probability.low() >= constraint.limit();
    }

    /** Its figures, as they are shown. */
    public EventText text() {
      EventText usual = EventText.of(constraint.event().toString(), probability);
      return constraint.isAtMost()
          ? usual
          : new EventText(
              usual.condition(),
              nearOne(probability.value()),
              nearOne(probability.low()) + " to " + nearOne(probability.high()),
              "");
    }

    // With enough nines to show two digits of what is left.
    private static String nearOne(double probability) {
      return Figures.of(probability, 2 + (int) Math.min(10, -Math.log10(1 - probability)));
    }

    /** As in "at most 0.001". */
    public String limitText() {
      return (constraint.isAtMost() ? "at most " : "at least ")
          + Decimals.exact(constraint.limit());
    }

    /** In a word or two, how it stands to the limit. */
    public String verdict() {
      return isMet() ? "met" : failure().low() > constraint.failureLimit() ? "not met" : "in doubt";
    }
  }

  /** Computes the answer. */
  public static DesignAnswer of(Study snapshot) {
    DesignProblem problem = problemOf(snapshot);
    Space designs = problem.map().designs();
    List<RobustDesign> starts = new ArrayList<>();
    for (Map<String, Object> start : snapshot.starts()) {
      Map<String, Object> chosen = new LinkedHashMap<>(start);
      chosen.keySet().retainAll(designs.names());
      if (designs.varying().stream().map(Parameter::name).allMatch(chosen::containsKey)
          && isDesign(chosen, designs)) {
        starts.add(RobustDesign.at(snapshot, chosen));
      }
    }
    return new DesignAnswer(problem, RobustDesign.of(snapshot), List.copyOf(starts));
  }

  /** What is optimised, as in "mean of area". */
  public static String statisticName(Study study) {
    OptionalDouble level = problemOf(study).level();
    return (level.isEmpty() ? "mean" : Decimals.exact(level.getAsDouble()) + " quantile")
        + " of "
        + study.output();
  }

  /** A statistic, to the digits that its interval shows. */
  public static String valueText(Estimate statistic) {
    return Figures.of(statistic.value(), digits(statistic));
  }

  /** Its interval. */
  public static String intervalText(Estimate statistic) {
    return Figures.range(statistic.low(), statistic.high(), digits(statistic));
  }

  /** The chances of the recommendation or of a start. */
  public List<Chance> chances(RobustDesign design) {
    return problem.chances().stream()
        .map(each -> new Chance(each, Objects.requireNonNull(design.chances().get(each.text()))))
        .toList();
  }

  @Override
  public Diagnostics diagnostics() {
    return recommended.diagnostics();
  }

  private static DesignProblem problemOf(Study study) {
    return DesignUnderUncertainty.of(study.task()).orElseThrow().problem();
  }

  // A start is a run, so its values may be ones that only scatter reaches.
  private static boolean isDesign(Map<String, Object> chosen, Space designs) {
    try {
      return designs.contains(designs.point(chosen));
    } catch (InvalidInputException noChoice) {
      return false;
    }
  }

  private static int digits(Estimate statistic) {
    return Math.max(
        4,
        Math.min(
            6, Figures.digitsToShow(statistic.value(), statistic.high() - statistic.low()) - 2));
  }
}
