/** Samples that reach far into the prior's tails, for rules and answers about rare outputs. */
package dev.dowser.density.tail;
