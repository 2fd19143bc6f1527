/** How numbers are written for people. */
package dev.dowser.core.text;
