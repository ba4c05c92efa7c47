/** The arithmetic of case files. An expression is data: it is never compiled or run as code. */
@NullMarked
package schwirl.io.expression;

import org.jspecify.annotations.NullMarked;
