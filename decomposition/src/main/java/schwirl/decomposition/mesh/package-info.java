/**
 * Blocks and solids, and how their cells join. Nothing here costs time or memory for each cell.
 *
 * <p>Every edge of a block or solid cuts all blocks into <em>zones</em>, so that a side of a zone
 * has one neighbour or none. Zones answer all questions of topology, and are merged again into
 * <em>regions</em>, the largest rectangles that a subdomain can be.
 */
@NullMarked
package schwirl.decomposition.mesh;

import org.jspecify.annotations.NullMarked;
