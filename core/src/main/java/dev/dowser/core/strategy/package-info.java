/** Rules that choose where to run next. */
package dev.dowser.core.strategy;
