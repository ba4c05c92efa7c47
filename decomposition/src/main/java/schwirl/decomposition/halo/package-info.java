/**
 * The halo exchange: transfers of cells between subdomains, their messages, and interpolation
 * between grids that do not match.
 */
@NullMarked
package schwirl.decomposition.halo;

import org.jspecify.annotations.NullMarked;
