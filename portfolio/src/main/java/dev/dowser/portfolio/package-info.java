/** The service interface for rules that pick, at each step, one of several strategies. */
package dev.dowser.portfolio;
