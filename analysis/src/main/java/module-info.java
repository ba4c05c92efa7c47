/**
 * Pictures, pages, verification and scaling studies. Internal: its packages are exported to
 * Schwirl's own modules alone.
 */
module schwirl.analysis {
  requires transitive schwirl.io;
  requires commons.math3;
  requires java.desktop;
  requires org.jfree.jfreechart;
  requires org.slf4j;

  exports schwirl.analysis.compare to
      schwirl.app;
  exports schwirl.analysis.figure to
      schwirl.app;
  exports schwirl.analysis.page to
      schwirl.app;
  exports schwirl.analysis.plot to
      schwirl.app;
  exports schwirl.analysis.scaling to
      schwirl.app;
  exports schwirl.analysis.section to
      schwirl.app;
  exports schwirl.analysis.study to
      schwirl.app;
  exports schwirl.analysis.study.convergence to
      schwirl.app;
  exports schwirl.analysis.study.sweep to
      schwirl.app;
  exports schwirl.analysis.verify to
      schwirl.app;
}
