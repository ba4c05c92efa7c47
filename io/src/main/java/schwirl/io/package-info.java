/**
 * What all readers of text share: errors in input, numerals, typography and hints at misspelt
 * words.
 */
@NullMarked
package schwirl.io;

import org.jspecify.annotations.NullMarked;
