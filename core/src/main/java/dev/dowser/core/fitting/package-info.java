/** Fits a model to each output of a snapshot. */
package dev.dowser.core.fitting;
