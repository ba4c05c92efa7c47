/** Everything on disk. Internal: its packages are exported to Schwirl's own modules alone. */
module schwirl.io {
  requires transitive schwirl.decomposition;
  requires com.fasterxml.jackson.core;
  requires io.jhdf;
  requires java.desktop;
  requires org.jfree.jfreechart;
  requires org.scijava.parsington;
  requires org.slf4j;
  requires org.tomlj;

  exports schwirl.io to
      schwirl.app;
  exports schwirl.io.casefile to
      schwirl.app;
  exports schwirl.io.checkpoint to
      schwirl.app;
  exports schwirl.io.fields to
      schwirl.app;
  exports schwirl.io.picture to
      schwirl.app;
  exports schwirl.io.page to
      schwirl.app;
  exports schwirl.io.study to
      schwirl.app;
  exports schwirl.io.report to
      schwirl.app;
  exports schwirl.io.verify to
      schwirl.app;
}
