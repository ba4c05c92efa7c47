/**
 * A case file as a tree of values that know their lines, with overrides, and the errors found in
 * it.
 */
@NullMarked
package schwirl.io.casefile.toml;

import org.jspecify.annotations.NullMarked;
