/** Runs trials until there is a reason to stop. */
package dev.dowser.core.run;
