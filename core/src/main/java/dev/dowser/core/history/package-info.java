/** A study's trials: replayed from its journal, and read as snapshots. */
package dev.dowser.core.history;
