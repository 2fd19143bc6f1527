package dev.dowser.runner.program;

import static dev.dowser.runner.Bench.failure;
import static dev.dowser.runner.Bench.shell;
import static dev.dowser.runner.Bench.with;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Outcome;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.Bench;
import dev.dowser.runner.result.ResultText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class InputsAndOutputsTest {
  private Bench bench;

  @BeforeEach
  void open(@TempDir Path home) {
    bench = new Bench(home);
  }

  @Test
  void placeholdersAreFilledAndOtherBracesAreLeft() {
    Map<String, Object> values = Map.of("x", 0.015625, "n", 3L, "s", "{x}");
    String deck =
        "{x} { n } {x:%10.3e}|{n:%4d}|{n:%.1f} {s} {{x}} {{print}} ${x} {2*x} {\"a\": {n}} {}";
    assertThat(Template.ofFile(deck, Template.Delimiters.BRACES, values).fill(values))
        .isEqualTo("0.015625 3  1.563e-02|   3|3.0 {x} {x} {print} ${x} {2*x} {\"a\": 3} {}");
    assertThat(
            Template.ofFile("{r} @n@@n@ a@b", new Template.Delimiters("@", "@"), values)
                .fill(values))
        .isEqualTo("{r} 33 a@b");
    assertThat(
            Template.ofFile("{{{ n }}} {n}", new Template.Delimiters("{{", "}}"), values)
                .fill(values))
        .isEqualTo("{3} {n}");
    assertThat(Template.ofArgument("{ print } {n}", values).fill(values)).isEqualTo("{ print } 3");
    assertThatThrownBy(() -> Template.ofArgument("{x:%4.3f}", values).fill(values))
        .hasMessageContaining("wider than");
  }

  @Test
  void theCommandGetsTheFilledCopyOfATemplate() {
    bench.write("deck.inp", "{R1}\n<<x>>");
    Trial trial =
        bench.once(
            Map.of(
                "command", List.of("cat", "deck.inp"),
                "templates", List.of("deck.inp"),
                "delimiters", List.of("<<", ">>")));
    assertThat(trial.value()).isEqualTo(trial.point().real("x"));
  }

  @Test
  void aTemplateKeepsItsEncodingAndLineEndings() throws IOException {
    for (Charset charset : List.of(UTF_8, ISO_8859_1, UTF_16LE)) {
      String start = (charset.equals(ISO_8859_1) ? "" : "\uFEFF") + "µm\r\n";
      Files.write(bench.home.resolve("deck"), (start + "{trial}\r\n").getBytes(charset));
      int trial = bench.once(with(shell("echo 1"), "templates", List.of("deck"))).number();
      assertThat(bench.runs().resolve(trial + "/deck"))
          .hasBinaryContent((start + trial + "\r\n").getBytes(charset));
    }
  }

  @Test
  void foldersAreCopiedAndTemplatesMayBeRenamedIntoThem() {
    bench.write("case/mesh", "{untouched}");
    bench.write("case/control", "0");
    bench.write("case/result", "stale 9");
    bench.script("run.template", "echo 1{trial} >case/result");
    Map<String, Object> options =
        Map.of(
            "command", List.of("case/control"),
            "files", List.of("case"),
            "templates", Map.of("case/control", "run.template"),
            "outputs", Map.of("y", Map.of("file", "case/result", "regex", "(\\d+)")));
    assertThat(bench.once(options).value()).isEqualTo(11);
    assertThat(bench.runs().resolve("1/case/mesh")).hasContent("{untouched}");
    assertThat(bench.home.resolve("case/result")).hasContent("stale 9");
    assertThat(failure(bench.once(with(options, "command", List.of("true")))))
        .isEqualTo("y: the program wrote no result");
  }

  @Test
  void outputsAreFoundByPatternOrInJson() {
    bench.write("log", "drag = 9\ndrag = 1.5D-01 N\nLift\n  12.5\n{\"z\": 3}\n");
    bench.write("r.json", "solver 1.0\n{\n \"loads\": {\"peak\": [4, 5]},\n \"mass\": 6\n}\n");
    Map<String, Object> outputs =
        Map.of(
            "y", "drag = (\\S+)",
            "lift", Map.of("regex", "^Lift\\n\\s*(\\S+)"),
            "z", Map.of(),
            "peak", Map.of("file", "r.json", "json", "loads.peak.-1"),
            "mass", Map.of("file", "r.json"));
    Map<String, Object> options =
        Map.of(
            "command",
            List.of("cat", "log"),
            "outputs",
            outputs,
            "files",
            Map.of("in.json", "r.json"));
    Trial trial =
        bench.once(
            with(options, "command", List.of("sh", "-c", "cp in.json r.json; cat \"$0\"", "log")));
    assertThat(trial.outcome().orElseThrow().outputs())
        .isEqualTo(Map.of("y", 0.15, "lift", 12.5, "z", 3.0, "peak", 5.0, "mass", 6.0));
    assertThat(failure(bench.once(with(options, "outputs", Map.of("y", "thrust = (\\S+)")))))
        .isEqualTo("y: nothing in standard output matches 'thrust = (\\S+)'");
  }

  @Test
  void aNumberIsNeverCutWhereALargeFileIsSplit() throws IOException {
    OutputRule rule = OutputRule.TYPE.read("(\\d+)");
    for (int filler = (1 << 20) - 12; filler < (1 << 20) + 2; filler++) {
      bench.write(
          "stdout.txt", "start\n123456789\n" + "-\n".repeat(filler / 2) + " ".repeat(filler % 2));
      assertThat(rule.read(bench.home, "y", Outcome.of(Map.of()), note -> {}).outputs())
          .containsEntry("y", 123_456_789.0);
    }
  }

  @Test
  void aResultInColourIsRead() {
    assertThat(bench.once(shell("printf '\\033[1;32m1.5\\033(B\\033[m\\n\\033[0m\\n'")).value())
        .isEqualTo(1.5);
    Map<String, Object> log =
        shell("printf 'Cd = 9\\n\\033]0;title\\007Cd = \\033[32m2.5\\033[0m\\n'");
    for (String regex : List.of("Cd = ([\\d.]+)", "^Cd = (\\S+)", "\\[32m([\\d.]+)")) {
      assertThat(bench.once(with(log, "outputs", Map.of("y", regex))).value()).isEqualTo(2.5);
    }
  }

  @Test
  void aWildcardMustMatchOneFile() {
    bench.write("post/0/c.dat", "# Cd\n99\n");
    Map<String, Object> rule =
        Map.of("y", Map.of("file", "post/*/c.dat", "column", "Cd", "take", "max"));
    Function<String, Trial> writing =
        files ->
            bench.once(
                with(
                    with(
                        shell(
                            "for f in "
                                + files
                                + "; do mkdir -p ${f%/*}; printf '# Cd\\n3\\n2\\n' >$f; done"),
                        "outputs",
                        rule),
                    "files",
                    "post"));
    assertThat(writing.apply("post/5/c.dat").value()).isEqualTo(3);
    assertThat(failure(writing.apply("post/5/c.dat post/7/c.dat")))
        .contains("2 files match", "post/5/c.dat, post/7/c.dat");
    assertThat(failure(writing.apply("post/5/force.dat")))
        .contains("no file matches 'post/*/c.dat'", "post/5/force.dat");
    assertThatThrownBy(
            () -> bench.once(with(with(shell("true"), "outputs", rule), "files", "post/0/c.dat")))
        .hasMessageContaining("also matches the input file");
  }

  @Test
  void listsReachTheStudyEvenIfNoFolderIsKept() {
    String json = "echo '{\"y\": 1, \"w\": [2, 3.5]}'";
    List<Map<String, Object>> ways =
        List.of(
            shell(json),
            with(
                shell(json + " >r.json"),
                "outputs",
                Map.of("y", Map.of("file", "*.json"), "w", Map.of("file", "r.json", "json", "w"))),
            with(
                shell("printf 'y w\\n0 2\\n1 3.5\\n'"),
                "outputs",
                Map.of("y", Map.of("column", "y"), "w", Map.of("column", "w", "take", "all"))));
    for (Map<String, Object> way : ways) {
      Trial trial = bench.once(with(way, "keep", "none"));
      assertThat(trial.outcome())
          .contains(Outcome.of(Map.of("y", 1)).with("w", new double[] {2, 3.5}));
      assertThat(ResultText.parse(trial.tags().getOrDefault("result", "")))
          .isEqualTo(trial.outcome().orElseThrow());
    }
  }

  @Test
  void aLastLineOfJsonMayBeLongerThanAChunk() {
    bench.write(
        "long", "log\n{\"w\": [" + "0.12345678901234567, ".repeat(60_000) + "1], \"y\": 4}\n");
    assertThat(bench.once(Map.of("command", List.of("cat", "long"))).value()).isEqualTo(4);
  }

  @Test
  void mistakesAreRefusedWithTheirKey() {
    bench.write("typo", "title\nr = {xx}");
    bench.write("other", "r = <<x>>");
    bench.write("format", "{x:%5d}");
    bench.write("good", "{x}");
    refused(
        "templates", List.of("typo"), "typo: line 2: {xx}: unknown name 'xx'; did you mean 'x'");
    refused("templates", List.of("other"), "set `delimiters`");
    refused("templates", List.of("format"), "does not suit x");
    refused("templates", List.of("absent"), "no such file");
    refused("templates", Map.of("../out", "good"), "inside the trial's folder");
    refused("delimiters", List.of("<"), "two marks");
    refused("files", List.of("absent"), "cannot find");
    refused("files", Map.of("all", "."), "the trials' own folders");
    refused("outputs", Map.of("y", "drag"), "one group");
    refused("outputs", Map.of("y", "(drag"), "not a regular expression");
    refused("outputs", Map.of("y", Map.of("regexp", "(.)")), "did you mean 'regex'");
    refused("outputs", Map.of("drag", "(.)"), "no rule for the study's output 'y'");
    refused("files", "absent/*", "matches 'absent/*'");
    refused("outputs", Map.of("y", Map.of("take", "max")), "needs `column`");
    refused("outputs", Map.of("y", Map.of("column", 0)), "from 1");
    refused("outputs", Map.of("y", Map.of("column", 1, "from", 1)), "below 1");
    refused("outputs", Map.of("y", Map.of("column", 1, "regex", "(.)")), "only one of");
    refused(
        "outputs",
        Map.of("y", Map.of("column", 2, "at", 1, "take", "max")),
        "does not go with `at`");
    refused(
        "outputs", Map.of("y", Map.of("column", 2, "at", 1), "y.at", "(.)"), "places of the curve");
    refused("outputs", Map.of("y", Map.of("file", "../*")), "inside the trial's folder");
    refused("responses", List.of("y"), "needs protocol");
    refused("keep", "fails", "did you mean 'failed'");
    assertThatThrownBy(
            () ->
                bench.once(
                    Map.of("command", List.of("cat", "good"), "templates", Map.of("deck", "good"))))
        .hasMessageContaining("name its filled copy, 'deck'");
  }

  private void refused(String key, Object value, String advice) {
    assertThatThrownBy(() -> bench.once(with(shell("echo 1"), key, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(key)
        .hasMessageContaining(advice);
  }
}
