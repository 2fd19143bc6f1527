package dev.dowser.core.constraint;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.text.Decimals;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads constraints, and checks that they use each parameter as its kind allows. */
public final class ConstraintReader {
  private static final int MOST_CONSTRAINTS = 1000;
  private static final Pattern MEMBERSHIP = Pattern.compile(" in ?[\\[({]|== ?\\[");

  private final Map<String, List<Object>> parameters;
  private final Set<String> conditional;

  /** From each parameter's name and its choices, which are none for a range. */
  public ConstraintReader(Map<String, List<Object>> parameters) {
    this(parameters, Set.of());
  }

  /** For a space in which some parameters are conditional. */
  public ConstraintReader(Map<String, List<Object>> parameters, Set<String> conditional) {
    this.parameters = parameters;
    this.conditional = conditional;
  }

  /**
   * The conditions that must all hold for the texts to. Each is waived where a parameter that it
   * reads is inactive.
   */
  public List<Constraint> read(List<String> texts) {
    return parts(texts).stream()
        .map(each -> each.waivedWithout(parameters.keySet(), conditional))
        .toList();
  }

  /** What must all hold for a parameter to be active. Its faults are filed under {@code key}. */
  List<Constraint> readActivating(String key, String text) {
    try {
      List<Constraint> parts = parts(List.of(text));
      for (Constraint part : parts) {
        requireParameters(
            part, "a condition cannot read an output, which is known only after the run");
        if (part.terms().isEmpty()) {
          throw part.fault("reads no parameter; compare one, as in solver == 'cg'");
        }
        part.forEachTestedNumber((name, number) -> requireChoice(text, name, number));
      }
      return parts;
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(key, fault.problem() + advice(text));
    }
  }

  // For the forms that other tools accept.
  private String advice(String condition) {
    List<Object> choices = parameters.getOrDefault(condition.strip(), List.of());
    if (!choices.isEmpty()) {
      Object example = choices.contains(true) ? true : choices.get(0);
      return ". Write %s == %s"
          .formatted(condition.strip(), example instanceof String ? "'" + example + "'" : example);
    }
    return MEMBERSHIP.matcher(condition).find()
        ? ". For one of several values, write s == 'a' or s == 'b'"
        : "";
  }

  private List<Constraint> parts(List<String> texts) {
    List<Constraint> constraints =
        texts.stream()
            .flatMap(text -> Constraint.parse(text, parameters.keySet()).stream())
            .limit(MOST_CONSTRAINTS + 1)
            .toList();
    if (constraints.size() > MOST_CONSTRAINTS) {
      throw new InvalidInputException(
          "constraints", "there are more than " + MOST_CONSTRAINTS + "; remove some");
    }
    constraints.forEach(each -> each.terms().forEach(term -> check(each.toString(), term)));
    return constraints;
  }

  /** One condition, kept whole. Its faults are filed under {@code key}. */
  public Condition readWhole(String key, String text) {
    try {
      Condition condition = new ConstraintParser(text, parameters.keySet()).whole();
      condition.terms().forEach(term -> check(text, term));
      return condition;
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(key, fault.problem());
    }
  }

  /** Whether it can be checked before a run. */
  public boolean readsParametersOnly(Constraint constraint) {
    return constraint.terms().stream().map(Term::name).allMatch(parameters::containsKey);
  }

  /** Refuses a constraint that reads anything but parameters. */
  public void requireParameters(Constraint constraint, String hint) {
    for (Term term : constraint.terms()) {
      if (!parameters.containsKey(term.name())) {
        String unknown =
            InvalidInputException.unknown("parameter", term.name(), parameters.keySet()).problem();
        throw constraint.fault(unknown + " (" + hint + ")");
      }
    }
  }

  private void requireChoice(String text, String name, double number) {
    List<Object> choices = parameters.getOrDefault(name, List.of());
    if (!choices.isEmpty()
        && choices.stream()
            .noneMatch(each -> each instanceof Number n && n.doubleValue() == number)) {
      List<String> texts = choices.stream().map(Object::toString).toList();
      throw Constraint.fault(
          text,
          InvalidInputException.unknown("choice of " + name, Decimals.exact(number), texts)
              .problem());
    }
  }

  private void check(String text, Term term) {
    String name = term.name();
    List<Object> choices = parameters.getOrDefault(name, List.of());
    if (!choices.isEmpty()) {
      List<String> texts = choices.stream().map(Object::toString).toList();
      if (term.choice() != null && !texts.contains(term.choice())) {
        throw Constraint.fault(
            text,
            InvalidInputException.unknown("choice of " + name, term.choice(), texts).problem());
      }
      if (term.choice() == null && !choices.stream().allMatch(Number.class::isInstance)) {
        throw Constraint.fault(
            text,
            "%s is not a number; compare it with a choice in quotes, as in %s == '%s'"
                .formatted(name, name, texts.get(0)));
      }
    } else if (term.choice() != null) {
      String advice =
          parameters.containsKey(name)
              ? "compare it with a number"
              : "compare an output with a number, or mend the name: "
                  + InvalidInputException.unknown("parameter", name, parameters.keySet()).problem();
      throw Constraint.fault(text, name + " is not a parameter with choices; " + advice);
    }
  }
}
