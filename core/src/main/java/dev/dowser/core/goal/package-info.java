/** What each kind of study needs. Nothing else in the core asks which goal a study has. */
package dev.dowser.core.goal;
