package dev.dowser.core;

/**
 * A run made outside a study, for {@link Study#add}.
 *
 * @param point where it was made, possibly outside the bounds
 * @param outcome what came of it
 */
public record EarlierResult(Point point, Outcome outcome) {}
