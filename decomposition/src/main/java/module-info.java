/** Many rectangles. Internal: its packages are exported to Schwirl's own modules alone. */
module schwirl.decomposition {
  requires transitive schwirl.solver;
  requires commons.math3;
  requires org.locationtech.jts;

  exports schwirl.decomposition.cut to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.cut.cutter to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.cut.plane to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.cut.space to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.cut.space.surface to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.diagnostics to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.diagnostics.field to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.diagnostics.notice to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.diagnostics.signal to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.diagnostics.statistics to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.diagnostics.surface to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.domain to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.domain.remap to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.geometry to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.geometry.shape to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.halo to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.linear to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.mesh to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.mesh.connection to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.mesh.cut to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.newton to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.parallel to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.parallel.heartbeat to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.parallel.mpi to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.partition to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.partition.imex to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.reflux to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.setup to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.setup.auto to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.steady to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.stepping to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.stepping.control to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.stepping.lockstep to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.subcycling to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.text to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
  exports schwirl.decomposition.waveform to
      schwirl.io,
      schwirl.analysis,
      schwirl.app;
}
