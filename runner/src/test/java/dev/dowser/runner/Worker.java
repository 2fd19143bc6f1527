package dev.dowser.runner;

import dev.dowser.core.Objective;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Trial;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Another process that works on a study, and prints each trial once it is stored. */
public final class Worker {
  private Worker() {}

  /** Arguments: the folder, then {@code run BUDGET PARALLEL} or {@code ask ROUNDS}. */
  public static void main(String[] args) {
    Bench bench = new Bench(Path.of(args[0]));
    int count = Integer.parseInt(args[2]);
    if (args[1].equals("run")) {
      Objective objective =
          bench.objective("local", Map.of("command", List.of("./sim", "{x}", "{trial}")));
      RunPlan plan = RunPlan.budget(count).parallel(Integer.parseInt(args[3]));
      bench.study.run(plan.onFinished(Worker::report), objective);
      return;
    }
    for (int round = 0; round < count; round++) {
      Trial trial = bench.study.ask();
      bench.study.tell(trial.number(), trial.point().real("x"));
      report(trial);
    }
  }

  /** Starts one, after the shell commands in {@code prelude}. It appends to the file "stored". */
  static Process start(Path home, String prelude, Object... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                prelude + "\nexec \"$@\"",
                "bash",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xmx48m",
                "-cp",
                System.getProperty("java.class.path"),
                Worker.class.getName(),
                home.toString()));
    for (Object arg : args) {
      command.add(arg.toString());
    }
    return new ProcessBuilder(command)
        .redirectOutput(Redirect.appendTo(home.resolve("stored").toFile()))
        .redirectError(Redirect.appendTo(home.resolve("errors").toFile()))
        .start();
  }

  private static void report(Trial trial) {
    System.out.print(trial.number() + " " + trial.point().real("x") + "\n");
  }
}
