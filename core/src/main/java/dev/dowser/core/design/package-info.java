/** Design under uncertainty: what is chosen, what varies by chance, and what is asked of both. */
package dev.dowser.core.design;
