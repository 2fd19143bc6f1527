/** The service interface for rules that score points, so that the best one can be run next. */
package dev.dowser.acquisition;
