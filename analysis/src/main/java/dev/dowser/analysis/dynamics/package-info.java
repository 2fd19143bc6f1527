/** Extreme events in a dynamical system: which states lead to one, learned from a few runs. */
package dev.dowser.analysis.dynamics;
