/**
 * Answers drawn from a study's model. Each is immutable, is made by {@code of(study)}, speaks in
 * the user's units and sign, and is the same for the same trials and seed.
 */
package dev.dowser.analysis;
