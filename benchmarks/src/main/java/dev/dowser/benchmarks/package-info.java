/** Timings, through the public API alone. */
@NullMarked
package dev.dowser.benchmarks;

import org.jspecify.annotations.NullMarked;
