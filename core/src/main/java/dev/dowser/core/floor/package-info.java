/** Numerical floors that Dowser's own modules share. */
package dev.dowser.core.floor;
