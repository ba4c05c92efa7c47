/** One rectangle of cells. Internal: its packages are exported to Schwirl's own modules alone. */
module schwirl.solver {
  requires transitive jdk.incubator.vector;
  requires transitive org.jspecify;

  exports schwirl.solver to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.boundary to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.boundary.condition to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.cut to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.cut.flux to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.cut.stencil to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.flux to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.grid to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.implicit to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.operator to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.physics to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.reconstruction to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.simd to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.sparse to
      schwirl.decomposition;
  exports schwirl.solver.statistics to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.subdomain to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.solver.time to
      schwirl.decomposition,
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
}
