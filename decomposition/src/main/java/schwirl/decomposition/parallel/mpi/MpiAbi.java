package schwirl.decomposition.parallel.mpi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;

/**
 * The constants in which the binary interfaces of MPI libraries differ.
 *
 * @param handle how a communicator or a type is passed
 * @param threadSerialized the level at which any thread may call, one at a time
 */
record MpiAbi(ValueLayout handle, long world, long doubles, int threadSerialized) {
  /** That of MPICH, which Intel MPI, Cray MPICH and MVAPICH share. */
  private static final MpiAbi MPICH = new MpiAbi(JAVA_INT, 0x44000000, 0x4c00080b, 2);

  /** That of the MPI 5 standard, which also fixes its library's name. */
  private static final MpiAbi STANDARD = new MpiAbi(JAVA_LONG, 0x101, 0x214, 2048);

  static MpiAbi of(String name, SymbolLookup library) {
    if (name.matches("(.*/)?libmpi_abi[^/]*")) {
      return STANDARD;
    }
    // Open MPI's handles are the addresses of symbols.
    return library
        .find("ompi_mpi_comm_world")
        .map(
            world ->
                new MpiAbi(
                    JAVA_LONG,
                    world.address(),
                    library.findOrThrow("ompi_mpi_double").address(),
                    2))
        .orElse(MPICH);
  }
}
