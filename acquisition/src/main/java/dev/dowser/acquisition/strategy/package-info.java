/** The adapter that makes each acquisition a strategy. */
package dev.dowser.acquisition.strategy;
