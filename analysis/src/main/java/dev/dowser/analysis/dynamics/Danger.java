package dev.dowser.analysis.dynamics;

/**
 * What a {@link DangerMap} says of one state.
 *
 * <p>Later releases may add components, so read it by its accessors.
 *
 * @param mean the output expected from a run that starts there
 * @param sd the model's standard deviation of it, without the noise
 * @param probability the model's chance that the output passes the map's level
 * @param isInside whether the state lies within the study's bounds; beyond them the model guesses
 */
public record Danger(double mean, double sd, double probability, boolean isInside) {}
