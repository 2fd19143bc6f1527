/** Reads a result from the text that a simulator or a user gives. */
package dev.dowser.runner.result;
