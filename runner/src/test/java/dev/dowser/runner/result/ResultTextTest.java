package dev.dowser.runner.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultTextTest {
  @ParameterizedTest
  @CsvSource({
    "1.0D+03,1000",
    "-.5,-0.5",
    "+5.,5",
    "1E-3,0.001",
    "0.25-100,0.25e-100",
    "' 7\t',7",
    "-nan,NaN",
    "-nan(ind),NaN",
    "1.#QNAN,NaN",
    "-Inf,-Infinity",
    "1e999,Infinity"
  })
  void numbersAreReadAsProgramsPrintThem(String text, double value) {
    assertThat(ResultText.parse(text)).isEqualTo(Outcome.of(value));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5d",
        "1f",
        "0x10",
        "1,5",
        "1 2",
        "1_000",
        "",
        ".",
        "10-100",
        "y = 1",
        "[1]",
        "{}",
        "{\"y\": \"1\"}",
        "{\"y\": 1} 2",
        "{\"y\": 1, \"y\": 2}",
        "{\"y\": 1"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> ResultText.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(text);
  }

  @Test
  void anObjectGivesItsNumbersInOrder() {
    assertThat(
            ResultText.parse(
                    "{\"b\": 2, \"note\": \"ok\", \"a\": NaN, \"c\": 100000000000000000000}")
                .outputs())
        .containsExactly(Map.entry("b", 2.0), Map.entry("a", Double.NaN), Map.entry("c", 1e20));
  }
}
