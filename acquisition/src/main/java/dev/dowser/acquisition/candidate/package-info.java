/** Where the next point is sought and where it may not go, given the trials so far. */
package dev.dowser.acquisition.candidate;
