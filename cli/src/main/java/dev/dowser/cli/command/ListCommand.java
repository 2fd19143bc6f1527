package dev.dowser.cli.command;

import dev.dowser.cli.text.Json;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.text.Decimals;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Lists the default for each kind of study, and every provider with its options.")
final class ListCommand implements Subcommand {
  private static final String DEFAULTS = "defaults";

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "Only this provider, or this heading, such as strategies.")
  private @Nullable String only;

  @Override
  public void execute(Invocation invocation) throws IOException {
    Map<String, List<Provider>> catalogue = Catalogue.byHeading(invocation.plugins());
    Set<String> valid = new TreeSet<>(catalogue.keySet());
    valid.add(DEFAULTS);
    catalogue.values().forEach(all -> all.forEach(provider -> valid.addAll(names(provider))));
    if (only != null && !valid.contains(only)) {
      throw InvalidInputException.unknown("name", only, valid);
    }
    if (only == null || only.equals(DEFAULTS)) {
      printDefaults(invocation.out());
    }
    catalogue.forEach(
        (heading, all) -> {
          List<Provider> shown =
              all.stream()
                  .filter(p -> only == null || only.equals(heading) || names(p).contains(only))
                  .toList();
          if (!shown.isEmpty()) {
            invocation.out().println(heading + ":");
            shown.forEach(provider -> print(invocation.out(), provider));
            invocation.out().println();
          }
        });
  }

  private static void printDefaults(PrintWriter out) {
    out.println(DEFAULTS + ":");
    for (StudyKind kind : StudyKind.values()) {
      out.printf("  %-13s %-14s %s%n", kind, kind.defaultStrategy(), kind.answer());
    }
    out.println();
  }

  private static List<String> names(Provider provider) {
    List<String> names = new ArrayList<>(List.of(provider.name()));
    names.addAll(provider.aliases());
    return names;
  }

  private static void print(PrintWriter out, Provider provider) {
    out.printf(
        "  %-22s %s%s%n",
        String.join(", ", names(provider)),
        Catalogue.isBaseline(provider) ? "(baseline) " : "",
        provider.summary());
    for (Option<?> option : provider.options()) {
      out.printf(
          "      %-18s %s (%s%s)%n",
          option.name(),
          option.summary(),
          Decimals.respell(option.type().toString()),
          option.defaultValue().map(value -> "; default " + spell(value)).orElse(""));
    }
  }

  private static String spell(Object value) {
    return value instanceof String ? Json.of(value) : Decimals.respell(Json.of(value));
  }
}
