/** Runs a case from Java. This package is Schwirl's whole public Java interface. */
@NullMarked
package schwirl.api;

import org.jspecify.annotations.NullMarked;
