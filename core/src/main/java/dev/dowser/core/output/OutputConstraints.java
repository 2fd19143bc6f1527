package dev.dowser.core.output;

import dev.dowser.core.Outcome;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.Term;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The constraints that read measured outputs, and so can be checked only after a run. */
public final class OutputConstraints {
  private final List<Constraint> constraints;
  private final List<String> parameters;
  private final List<String> outputs;

  /** Any name in them that is no parameter of the space is an output. */
  public OutputConstraints(List<Constraint> constraints, Space space) {
    this.constraints = List.copyOf(constraints);
    parameters = space.names();
    outputs =
        constraints.stream()
            .flatMap(constraint -> constraint.terms().stream())
            .map(Term::name)
            .filter(name -> !parameters.contains(name))
            .distinct()
            .toList();
  }

  /** The constraints. */
  public List<Constraint> all() {
    return constraints;
  }

  /** The outputs that they read. */
  List<String> outputs() {
    return outputs;
  }

  /** Whether a trial is done and has shown that it obeys them all. */
  public boolean areMetBy(Trial trial) {
    return trial.status() == Trial.Status.DONE
        && constraints.stream()
            .allMatch(constraint -> constraint.holds(numbers(constraint, trial)));
  }

  /** At most 0 if the trial obeys the constraint; NaN if it lacks an output for that. */
  public static double residual(Constraint constraint, Trial trial) {
    return constraint.residual(numbers(constraint, trial));
  }

  /**
   * The outcome of a new run as the study keeps it; a failure if an output that is needed was not
   * finite.
   *
   * @throws InvalidInputException if it is a success that lacks one
   */
  Outcome complete(Outcome given, Outcome kept) {
    for (String output : outputs) {
      if (kept.failure().isEmpty() && !kept.outputs().containsKey(output)) {
        if (given.outputs().containsKey(output)) {
          return Outcome.failed(output + " is " + given.outputs().get(output));
        }
        if (given.lists().containsKey(output)) {
          throw new InvalidInputException(
              "a constraint reads '%s', which is a list; report one number for it, such as the largest"
                  .formatted(output));
        }
        throw new InvalidInputException(
            ("a constraint reads '%s', which is neither a parameter nor among the result's outputs"
                    + " %s; report it with each result, or mend the constraint: %s")
                .formatted(output, kept.outputs(), misspelling(output, kept)));
      }
    }
    return kept;
  }

  /** A note for each output that some results lack. */
  public List<String> describeUnmeasured(List<Trial> trials) {
    return outputs.stream()
        .filter(output -> trials.stream().anyMatch(trial -> lacks(trial, output)))
        .map(
            "results that lack the constrained output '%s' inform the model, but are never best"
                ::formatted)
        .toList();
  }

  private String misspelling(String name, Outcome outcome) {
    List<String> known = new ArrayList<>(parameters);
    known.addAll(outcome.outputs().keySet());
    return InvalidInputException.unknown("name", name, known).problem();
  }

  private static boolean lacks(Trial trial, String output) {
    return trial.status() == Trial.Status.DONE
        && !trial.outcome().orElseThrow().outputs().containsKey(output);
  }

  private static double[] numbers(Constraint constraint, Trial trial) {
    Map<String, Object> parameters = trial.point().values();
    Map<String, Double> measured = trial.outcome().map(Outcome::outputs).orElse(Map.of());
    return constraint.read(name -> parameters.getOrDefault(name, measured.get(name)));
  }
}
