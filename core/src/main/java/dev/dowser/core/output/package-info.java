/** What a study needs of each result. */
package dev.dowser.core.output;
