/** Statistics and chances of a design on the models, and the search for the best design. */
package dev.dowser.sampling.design;
