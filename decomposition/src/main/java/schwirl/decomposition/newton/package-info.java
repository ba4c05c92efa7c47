/**
 * Implicit steps on many subdomains: BDF2 by a Jacobian-free Newton-Krylov method, and its Schwarz
 * preconditioners.
 */
@NullMarked
package schwirl.decomposition.newton;

import org.jspecify.annotations.NullMarked;
