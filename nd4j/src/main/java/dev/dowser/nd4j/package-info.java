/** A provider only: nothing here is for programs to call. */
@NullMarked
package dev.dowser.nd4j;

import org.jspecify.annotations.NullMarked;
