/** Many rectangles. Internal: its packages are exported to Schwirl's own modules alone. */
module schwirl.decomposition {
  requires transitive schwirl.solver;
  requires commons.math3;

  exports schwirl.decomposition to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.coupling to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.exchange to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.implicit to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.measure to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.mesh to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.partition to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.text to
      schwirl.io,
      schwirl.app;
  exports schwirl.decomposition.transport to
      schwirl.io,
      schwirl.app;
}
