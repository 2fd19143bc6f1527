/** Array loops for the hot paths of Dowser's own modules. */
package dev.dowser.core.simd;
