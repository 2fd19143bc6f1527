package dev.dowser.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.dowser.cli.text.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What one call of the command line, made in this process, gave.
 *
 * @param exit the exit code
 * @param out standard output
 * @param err standard error
 */
public record Cli(int exit, String out, String err) {
  /** Runs {@code dowser} with these arguments, each turned into text. */
  public static Cli dowser(Object... args) {
    return withInput("", args);
  }

  /** The same, with text on standard input. */
  public static Cli withInput(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, 0);
    int exit =
        Main.execute(terminal, Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Cli(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Writes a file, and returns its path. */
  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Asserts exit code 0. */
  public Cli succeeds() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  /** Asserts exit code 2, no output, no stack trace, and a message with all these parts. */
  public void isRefused(String... parts) {
    assertThat(exit).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(parts).doesNotContain("\tat ");
  }

  /** Asserts success, and parses the output as JSON. */
  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(succeeds().out);
    } catch (IOException malformed) {
      throw new AssertionError(out, malformed);
    }
  }

  /** Asserts success, and parses the output as CSV: each row's cells by column. */
  public List<Map<String, String>> rows() {
    return CsvReader.builder().ofNamedCsvRecord(succeeds().out).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .toList();
  }

  /** One column of {@link #rows}. */
  public List<String> column(String name) {
    return rows().stream().map(row -> row.get(name)).toList();
  }
}
