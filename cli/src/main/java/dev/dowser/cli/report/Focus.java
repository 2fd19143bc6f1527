package dev.dowser.cli.report;

import dev.dowser.core.Point;

/**
 * Where an answer wants the model's slices and contours to be drawn.
 *
 * @param centre the point that they pass through
 * @param name that point in words, to follow "the others stay at"
 * @param isRecommended whether it is a recommendation, which charts then mark
 * @param seeksHigh whether high outputs are the ones of interest, which contours then draw dark
 */
record Focus(Point centre, String name, boolean isRecommended, boolean seeksHigh) {}
