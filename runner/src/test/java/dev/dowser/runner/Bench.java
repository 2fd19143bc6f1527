package dev.dowser.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.Evaluator;
import dev.dowser.core.Objective;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;

/** A stored study with its simulator's files beside it. Its points only fill the space. */
public final class Bench {
  public static final Space X = Space.builder().real("x", 0, 1).build();

  public final Path home;
  public final List<String> notes = new CopyOnWriteArrayList<>();
  public final Study study;

  public Bench(Path home) {
    this(home, X);
  }

  public Bench(Path home, Space space) {
    this(home, space, 100_000);
  }

  public Bench(Path home, Space space, int initial) {
    this.home = home;
    study =
        Study.minimize(space)
            .strategy("random")
            .initial(initial)
            .threads(1)
            .notes(notes::add)
            .journal(JournalFile.in(home.resolve("study.dowser"), notes::add))
            .build();
  }

  /** A run on a thread of its own. */
  public record Running(Thread thread, FutureTask<StopReason> end) {
    public StopReason interrupt() throws Exception {
      thread.interrupt();
      return end.get();
    }
  }

  public Path journal() {
    return home.resolve("study.dowser/journal.jsonl");
  }

  public Path runs() {
    return home.resolve("study.dowser/runs");
  }

  public Objective objective(String runner, Map<String, ?> options) {
    Evaluator evaluator = Plugins.installed().named(Evaluator.class, runner);
    return evaluator.configure(Options.of(evaluator.options(), options), study, home, runs());
  }

  public List<Trial> run(RunPlan plan, Map<String, ?> options) {
    study.run(plan, objective("local", options));
    return study.trials();
  }

  /** Runs one more trial. */
  public Trial once(Map<String, ?> options) {
    int number = study.trials().size() + 1;
    return run(RunPlan.budget(number), options).get(number - 1);
  }

  public Running start(RunPlan plan, Objective objective) {
    FutureTask<StopReason> end = new FutureTask<>(() -> study.run(plan, objective));
    Thread thread = new Thread(end);
    thread.start();
    return new Running(thread, end);
  }

  public Path write(String name, String text) {
    try {
      Files.createDirectories(home.resolve(name).getParent());
      return Files.writeString(home.resolve(name), text);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public void script(String name, String body) {
    assertThat(write(name, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true)).isTrue();
  }

  /** The options that run a shell line, with x as its first argument. */
  public static Map<String, Object> shell(String line) {
    return Map.of("command", List.of("sh", "-c", line, "sh", "{x}"));
  }

  public static Map<String, Object> with(Map<String, ?> options, String key, Object value) {
    Map<String, Object> more = new HashMap<>(options);
    more.put(key, value);
    return more;
  }

  public static String failure(Trial trial) {
    return trial.outcome().orElseThrow().failure().orElse("no failure: " + trial);
  }

  /** The whole lines of a file that may not exist yet. */
  public static List<String> lines(Path file) throws IOException {
    String text = Files.exists(file) ? Files.readString(file) : "";
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  /** A zombie, which nobody has reaped yet, has no command. */
  public static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).flatMap(p -> p.info().command()).isPresent();
  }

  public static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("polls of a condition that never held").isLessThan(6000);
      Thread.sleep(10);
    }
  }
}
