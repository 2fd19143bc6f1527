package dev.dowser.core;

import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.Term;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads constraints, and checks that they use each parameter as its kind allows. */
final class ConstraintReader {
  private static final int MOST_CONSTRAINTS = 1000;

  private final Map<String, Parameter> parameters = new LinkedHashMap<>();

  ConstraintReader(List<Parameter> declared) {
    declared.forEach(parameter -> parameters.put(parameter.name(), parameter));
  }

  List<Constraint> read(List<String> texts) {
    List<Constraint> constraints =
        texts.stream()
            .flatMap(text -> Constraint.parse(text, parameters.keySet()).stream())
            .limit(MOST_CONSTRAINTS + 1)
            .toList();
    if (constraints.size() > MOST_CONSTRAINTS) {
      throw new InvalidInputException(
          "constraints", "there are more than " + MOST_CONSTRAINTS + "; remove some");
    }
    constraints.forEach(each -> each.terms().forEach(term -> check(each, term)));
    return constraints;
  }

  boolean readsParametersOnly(Constraint constraint) {
    return constraint.terms().stream().map(Term::name).allMatch(parameters::containsKey);
  }

  /** Refuses a constraint that reads anything but parameters. */
  void requireParameters(Constraint constraint, String hint) {
    for (Term term : constraint.terms()) {
      if (!parameters.containsKey(term.name())) {
        String unknown =
            InvalidInputException.unknown("parameter", term.name(), parameters.keySet()).problem();
        throw constraint.fault(unknown + " (" + hint + ")");
      }
    }
  }

  private void check(Constraint constraint, Term term) {
    String name = term.name();
    if (parameters.get(name) instanceof Parameter.Choice choice) {
      List<String> texts = choice.choices().stream().map(Object::toString).toList();
      if (term.choice() != null && !texts.contains(term.choice())) {
        throw constraint.fault(
            InvalidInputException.unknown("choice of " + name, term.choice(), texts).problem());
      }
      if (term.choice() == null && !choice.choices().stream().allMatch(Number.class::isInstance)) {
        throw constraint.fault(
            "%s is not a number; compare it with a choice in quotes, as in %s == '%s'"
                .formatted(name, name, texts.get(0)));
      }
    } else if (term.choice() != null) {
      throw constraint.fault(name + " is not a parameter with choices; compare it with a number");
    }
  }
}
