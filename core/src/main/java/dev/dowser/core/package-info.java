/**
 * What a program works with: a {@link dev.dowser.core.Space} of parameters, and a {@link
 * dev.dowser.core.Study} that picks the points to run. All here is in the user's names, units and
 * sign.
 */
package dev.dowser.core;
