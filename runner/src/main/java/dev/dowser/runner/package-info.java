/** A study's journal on disk, and the text in which a simulator gives its result. */
package dev.dowser.runner;
