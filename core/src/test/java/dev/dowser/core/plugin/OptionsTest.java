package dev.dowser.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
  private static final Option<Integer> COUNT =
      Option.of("count", OptionType.integer(1, 9), "How many").orElse(2);
  private static final Option<List<Double>> SCALES =
      Option.of("length-scales", OptionType.listOf(OptionType.positive()), "How far");
  private static final List<Option<?>> DECLARED = List.of(COUNT, SCALES);

  @Test
  void aValueIsTheOneGivenOrElseTheDefault() {
    Options options = Options.of(DECLARED, Map.of("length-scales", List.of(1L, 0.5)));

    assertThat(options.get(SCALES)).containsExactly(1.0, 0.5);
    assertThat(options.get(COUNT)).isEqualTo(2);
    assertThat(options.has(COUNT)).isFalse();
    assertThatThrownBy(() -> Options.NONE.get(SCALES))
        .hasMessageStartingWith("length-scales: is missing");
  }

  @Test
  void aWrongValueIsRefusedUnderItsKey() {
    for (Object wrong : List.of(0, 2.5, "2", true, Double.NaN, List.of(2))) {
      assertThatThrownBy(() -> Options.of(DECLARED, Map.of("count", wrong)))
          .hasMessageStartingWith("count: expected a whole number from 1 to 9");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"length_scales", "lenght-scales", "length", "LENGTH-SCALE"})
  void aWrongKeyGetsTheNearestOne(String key) {
    assertThatThrownBy(() -> Options.of(DECLARED, Map.of(key, 1)))
        .hasMessageContaining("did you mean 'length-scales'");
  }

  @Test
  void wordsSelectConstants() {
    assertThat(OptionType.oneOf(TimeUnit.class).read("hours")).isEqualTo(TimeUnit.HOURS);
    assertThatThrownBy(() -> OptionType.oneOf(TimeUnit.class).read("huors"))
        .hasMessageContaining("did you mean 'hours'");
  }

  @ParameterizedTest
  @CsvSource({"90s, PT90S", "10m, PT10M", "1h 30min, PT90M", "0.5d, PT12H", "250ms, PT0.25S"})
  void timesAreRead(String text, Duration time) {
    assertThat(OptionType.duration().read(text)).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0s", "-1m", "10", "1h30", "ten minutes", "999999999d"})
  void whatIsNoTimeIsRefused(String text) {
    assertThatThrownBy(() -> OptionType.duration().read(text))
        .hasMessageContaining("expected a time");
  }
}
