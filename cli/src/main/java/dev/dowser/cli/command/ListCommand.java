package dev.dowser.cli.command;

import dev.dowser.cli.text.Json;
import dev.dowser.core.Evaluator;
import dev.dowser.core.Problem;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.strategy.Strategy;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;

@Command(description = "Lists every provider with its options.")
final class ListCommand implements Subcommand {
  @Override
  public void execute(Invocation invocation) {
    Plugins plugins = invocation.plugins();
    PrintWriter out = invocation.out();
    print(out, "Strategies", Strategy.all(plugins));
    print(out, "Surrogates", plugins.all(Surrogate.class));
    print(out, "Runners", plugins.all(Evaluator.class));
    print(out, "Problems", plugins.all(Problem.class));
  }

  private static void print(PrintWriter out, String heading, List<? extends Provider> providers) {
    out.println(heading);
    for (Provider provider :
        providers.stream().sorted(Comparator.comparing(Provider::name)).toList()) {
      out.printf("  %-20s %s%n", provider.name(), provider.summary());
      for (Option<?> option : provider.options()) {
        out.printf(
            "      %-18s %s (%s%s)%n",
            option.name(),
            option.summary(),
            option.type(),
            option.defaultValue().map(value -> "; default " + Json.of(value)).orElse(""));
      }
    }
    out.println();
  }
}
