package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.JournalFile;
import dev.dowser.runner.result.ResultText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mutated input is read or refused, and never crashes or hangs a parser. {@code
 * -Ddowser.fuzzSeconds=600} runs each for that long, in place of a few thousand rounds.
 */
class FuzzTest {
  private static final long SECONDS = Long.getLong("dowser.fuzzSeconds", 0);
  private static final List<String> PIECES =
      List.of(
          "{",
          "}",
          "[",
          "]",
          "\"",
          "\\",
          ":",
          ",",
          "\n",
          "\r",
          " ",
          "\0",
          "%",
          "$",
          "@",
          ".",
          "-",
          "+",
          "0",
          "9",
          "e",
          "D",
          "null",
          "true",
          "NaN",
          "1e999",
          "\\ud800",
          "\u00ff",
          "\uFEFF",
          "fail",
          "99999999999999999999",
          "{x}",
          ":%5d",
          ":%-0.3s",
          "{}",
          "[]",
          "\"more\":true,");

  @TempDir Path folder;

  @Test
  void journal() throws IOException {
    String stored;
    try (InputStream in = JournalFile.class.getResourceAsStream("format-1.jsonl")) {
      stored = new String(in.readAllBytes(), ISO_8859_1);
    }
    String unchecked = stored.replaceAll(",\"crc\":\"\\w+\"", "");
    fuzz(
        List.of(stored, unchecked, unchecked),
        text -> {
          Files.write(folder.resolve("journal.jsonl"), text.getBytes(ISO_8859_1));
          Journal journal = JournalFile.in(folder, note -> {});
          assertThat(journal.readFrom(journal.readFrom(0).size())).isEmpty();
        });
  }

  @Test
  void results() {
    fuzz(
        List.of(
            "-1.25D+03",
            "0.1-100",
            "-nan(ind)",
            "{\"y\": 1.5e-3, \"z\": [1, {\"a\": null}], \"w\": -7}"),
        text -> assertThat(ResultText.parse(text).outputs()).isNotEmpty());
  }

  @Test
  void templates() {
    Map<String, Object> values = Map.of("x", 0.5, "n", 3L, "s t", "text");
    List<Template.Delimiters> marks =
        List.of(
            Template.Delimiters.BRACES,
            new Template.Delimiters("@", "@"),
            new Template.Delimiters("{{", "}}"));
    fuzz(
        List.of(
            "a {x} { n:%4d } {{x}} ${y}\n{s t:%-8s}", "@x:%10.3e@@n@ @@x@@", "{{ x }} {{{{n}}}}"),
        text -> {
          Template template = Template.ofFile(text, marks.get(text.length() % 3), values);
          assertThat(template.fill(values).length()).isLessThanOrEqualTo(40 * text.length());
        });
  }

  @Test
  void dakotaResults() {
    fuzz(
        List.of("1.5 f\n-2e3 c\n[ 1 2 ]\n[[ 1 2 3 4 ]]", "1 c 2 f", " Fail 1"),
        text -> assertThat(DakotaTest.TWO.results(text).outputs().size()).isIn(0, 2));
  }

  @Test
  void tables() {
    OutputRule rule = OutputRule.TYPE.read(Map.of("column", "v", "at", 1));
    fuzz(
        List.of(
            "# run\n# t\tv\n0\t1.5\n1\t2D0\n2\t3\n",
            "\"t\";v [m]\ns;m\n0;1,5\n1;2\nend",
            "t v\n0 1\n2 2\nt w\n0 3\nt v\n1 (4)\n3 5\n"),
        text -> {
          Files.write(folder.resolve("stdout.txt"), text.getBytes(UTF_8));
          assertThat(rule.read(folder, "y", Outcome.of(Map.of()), note -> {}).lists().get("y.at"))
              .isSorted()
              .doesNotHaveDuplicates();
        });
  }

  private static void fuzz(List<String> seeds, ThrowingConsumer<String> parser) {
    SplittableRandom random = new SplittableRandom(SECONDS);
    long end = System.nanoTime() + SECONDS * 1_000_000_000;
    AtomicReference<String> input = new AtomicReference<>();
    AtomicLong read = new AtomicLong();
    AtomicLong refused = new AtomicLong();
    do {
      assertTimeoutPreemptively(
          Duration.ofMinutes(5),
          () -> {
            for (int round = 0; round < 2000; round++) {
              input.set(mutated(seeds.get(random.nextInt(seeds.size())), random));
              try {
                parser.accept(input.get());
                read.incrementAndGet();
              } catch (InvalidInputException expected) {
                refused.incrementAndGet();
              } catch (RuntimeException | StackOverflowError crash) {
                throw new AssertionError("crashed on " + input.get(), crash);
              }
            }
          },
          () -> "hung on " + input.get());
    } while (System.nanoTime() - end < 0);
    assertThat(List.of(read.get(), refused.get())).doesNotContain(0L);
    if (SECONDS > 0) {
      System.out.println(read + " inputs read and " + refused + " refused");
    }
  }

  private static String mutated(String seed, SplittableRandom random) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(1 << random.nextInt(6)));
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(from, (char) random.nextInt(256));
        case 2 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
        case 3 -> text.insert(from, piece.repeat(random.nextInt(50) == 0 ? 5000 : 2));
        default -> text.replace(from, to, piece);
      }
    }
    return text.toString();
  }
}
