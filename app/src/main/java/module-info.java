/** The program. Its interface is the command line, and the one package that it exports. */
module schwirl.app {
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires info.picocli;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.codec.http;
  requires io.netty.common;
  requires io.netty.transport;
  requires java.management;
  requires jdk.management;
  requires me.tongfei.progressbar;
  requires org.slf4j;
  requires schwirl.analysis;

  exports schwirl.api;

  uses org.slf4j.spi.SLF4JServiceProvider;
}
