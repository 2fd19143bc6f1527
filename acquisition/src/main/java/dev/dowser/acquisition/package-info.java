/**
 * Acquisition functions, and the maximiser and the incumbent for strategies that are built on them.
 */
package dev.dowser.acquisition;
