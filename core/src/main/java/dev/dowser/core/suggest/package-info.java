/** Chooses the next trials. */
package dev.dowser.core.suggest;
