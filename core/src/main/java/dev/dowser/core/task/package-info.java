/** A study as surrogates and strategies see it: a question about a function on the unit cube. */
package dev.dowser.core.task;
