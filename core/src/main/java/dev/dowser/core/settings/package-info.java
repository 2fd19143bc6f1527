/** The provenance that a journal records, and what a change to it means. */
package dev.dowser.core.settings;
