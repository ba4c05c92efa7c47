/** One rectangle of cells. Internal: its packages are exported to Schwirl's own modules alone. */
module schwirl.solver {
  requires transitive jdk.incubator.vector;
  requires transitive org.jspecify;

  exports schwirl.solver to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.boundary to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.flux to
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.gas to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.grid to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.linear to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.reconstruction to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.simd to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
  exports schwirl.solver.time to
      schwirl.decomposition,
      schwirl.io,
      schwirl.app;
}
