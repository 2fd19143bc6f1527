/** What results show close up, for Dowser's own modules. */
package dev.dowser.core.local;
