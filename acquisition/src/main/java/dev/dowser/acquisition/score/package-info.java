/** Building blocks of scores. */
package dev.dowser.acquisition.score;
