/** How providers describe themselves, are found by name, and take typed options. */
package dev.dowser.core.plugin;
