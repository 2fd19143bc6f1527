/** Subset simulation and importance sampling, for rare events and the tails of an output. */
package dev.dowser.sampling.tail;
