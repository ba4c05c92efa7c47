/**
 * What passes between subdomains: ghost values, overlap cells and the fluxes through their borders.
 *
 * <p>The {@link schwirl.decomposition.exchange.Wiring} finds every <em>link</em>, from a box of one
 * seat to a box of another. Links within a team are copied at each stage; the others carry
 * waveforms.
 */
@NullMarked
package schwirl.decomposition.exchange;

import org.jspecify.annotations.NullMarked;
