/** Everything on disk. Internal: its packages are exported to Schwirl's own modules alone. */
module schwirl.io {
  requires transitive schwirl.decomposition;
  requires com.fasterxml.jackson.core;
  requires io.jhdf;
  requires org.scijava.parsington;
  requires org.slf4j;
  requires org.tomlj;

  exports schwirl.io to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.casefile to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.casefile.initial to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.casefile.output to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.casefile.refine to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.casefile.time to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.casefile.toml to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.cgns to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.checkpoint to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.expression to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.file to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.results to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.shape to
      schwirl.analysis,
      schwirl.app;
  exports schwirl.io.snapshot to
      schwirl.analysis,
      schwirl.app;
}
