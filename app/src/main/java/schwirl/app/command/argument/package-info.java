/** Single arguments of the command line: their parsers, and what the shell offers for them. */
@NullMarked
package schwirl.app.command.argument;

import org.jspecify.annotations.NullMarked;
