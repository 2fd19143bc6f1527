/** Runs strategies many times on a test problem, and measures how close each gets to the truth. */
package dev.dowser.problems;
