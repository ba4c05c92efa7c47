package schwirl.decomposition.mesh;

import schwirl.solver.grid.Box;

/** A box of cells in a block, counted from the block's first cell. */
public record Piece(int block, Box cells) {}
