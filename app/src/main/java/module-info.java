/** The program. It exports nothing: the command line is its interface. */
module schwirl.app {
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires info.picocli;
  requires java.management;
  requires jdk.management;
  requires me.tongfei.progressbar;
  requires org.slf4j;
  requires schwirl.io;
}
