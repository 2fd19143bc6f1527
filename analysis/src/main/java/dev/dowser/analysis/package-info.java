/**
 * Answers drawn from a study's model. Each is immutable, is made by {@code of(study)}, speaks in
 * the user's units and sign, and is the same for the same trials and seed. It reads one snapshot of
 * the study, so a run may go on meanwhile. For several answers of the same trials, pass each the
 * same {@code study.snapshot()}.
 */
package dev.dowser.analysis;
