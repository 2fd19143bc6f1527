package dev.dowser.problems;

/**
 * One value of one metric in a {@link Comparison}.
 *
 * @param strategy the label of the {@link Contender}
 * @param repeat counted from 1
 * @param evaluations how many trials had finished, the initial ones included
 * @param metric the metric's name
 * @param value its value
 */
public record Measurement(
    String strategy, int repeat, int evaluations, String metric, double value) {}
