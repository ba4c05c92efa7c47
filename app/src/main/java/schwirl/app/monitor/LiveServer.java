package schwirl.app.monitor;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import schwirl.io.InputException;
import schwirl.io.file.Disk;

/**
 * Serves one page on loopback, and sends its updates over WebSocket. All the work is on the
 * server's own thread, and a browser that lags is sent nothing until it has caught up.
 */
public final class LiveServer implements AutoCloseable {
  private static final int LONGEST_LINE = 1024;
  private static final int LONGEST_HEADERS = 16 << 10;
  private static final int LONGEST_MESSAGE = 256;
  private static final int MOST_CONNECTIONS = 64;

  /** A connection that is no socket by then is closed. */
  private static final int HANDSHAKE_SECONDS = 10;

  private static final int FAREWELL_MILLIS = 1000;
  private static final int LAST_UPDATE_MILLIS = 3000;

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("monitor", true), NioIoHandler.newFactory());
  private final ChannelGroup connections = new DefaultChannelGroup(loop.next());
  private final ChannelGroup browsers = new DefaultChannelGroup(loop.next());
  private final AtomicBoolean drawing = new AtomicBoolean();
  private final String token;
  private final Consumer<String> commands;
  private final int port;

  /**
   * Starts to listen.
   *
   * @param wanted the port; 0 for any that is free
   * @param commands takes what a browser sends, on the server's thread
   */
  public LiveServer(int wanted, Supplier<String> page, Consumer<String> commands)
      throws InputException {
    this.commands = commands;
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.ALLOCATOR, new UnpooledByteBufAllocator(false))
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel exchange) {
                    admit(exchange, page);
                  }
                })
            .bind(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), wanted))
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new InputException(
          String.format(
              Locale.ROOT,
              "--monitor cannot use port %d: %s. Give another, or none for any that is free.",
              wanted,
              Disk.reason(bound.cause())));
    }
    port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  private void admit(Channel exchange, Supplier<String> page) {
    if (connections.size() >= MOST_CONNECTIONS) {
      var _ = exchange.close();
      return;
    }
    connections.add(exchange);
    var _ = loop.schedule(() -> closeUnlessWatching(exchange), HANDSHAKE_SECONDS, TimeUnit.SECONDS);
    exchange
        .pipeline()
        .addLast(
            new HttpServerCodec(LONGEST_LINE, LONGEST_HEADERS, LONGEST_LINE),
            new HttpObjectAggregator(LONGEST_LINE),
            new RequestFilter(token, page),
            new WebSocketServerProtocolHandler(
                WebSocketServerProtocolConfig.newBuilder()
                    .websocketPath(RequestFilter.SOCKET)
                    .checkStartsWith(true)
                    .maxFramePayloadLength(LONGEST_MESSAGE)
                    .build()),
            new Browser());
  }

  private void closeUnlessWatching(Channel exchange) {
    if (!browsers.contains(exchange)) {
      var _ = exchange.close();
    }
  }

  private final class Browser extends SimpleChannelInboundHandler<TextWebSocketFrame> {
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
        browsers.add(context.channel());
      }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, TextWebSocketFrame frame) {
      commands.accept(frame.text());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      var _ = context.close();
    }
  }

  public int port() {
    return port;
  }

  public String address() {
    return String.format(Locale.ROOT, "http://localhost:%d/?token=%s", port, token);
  }

  /** Whether any browser is connected, even one that lags. */
  public boolean isWatched() {
    return !browsers.isEmpty();
  }

  /** Whether a browser is ready for an update, and none is under way. */
  public boolean awaitsUpdate() {
    return !drawing.get() && browsers.stream().anyMatch(Channel::isWritable);
  }

  /** Has the server's thread make an update and send it. Returns at once. */
  public void publish(Supplier<String> update) {
    drawing.set(true);
    loop.execute(
        () -> {
          try {
            if (!browsers.isEmpty()) {
              var _ =
                  browsers.writeAndFlush(new TextWebSocketFrame(update.get()), Channel::isWritable);
            }
          } finally {
            drawing.set(false);
          }
        });
  }

  /**
   * Sends the last update, to browsers that lag as well. Returns when it has left, or has been
   * given a few seconds to.
   */
  public void publishLast(Supplier<String> update) {
    if (isWatched()) {
      CompletableFuture<Boolean> sent = new CompletableFuture<>();
      loop.execute(
          () -> {
            var _ =
                browsers
                    .writeAndFlush(new TextWebSocketFrame(update.get()))
                    .addListener(_ -> sent.complete(true));
          });
      sent.completeOnTimeout(false, LAST_UPDATE_MILLIS, TimeUnit.MILLISECONDS).join();
    }
  }

  /** Gives the last update a moment to leave. */
  @Override
  public void close() {
    loop.submit(
            () -> {
              var _ =
                  browsers.writeAndFlush(
                      new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
            })
        .awaitUninterruptibly(FAREWELL_MILLIS);
    loop.shutdownGracefully(100, FAREWELL_MILLIS, TimeUnit.MILLISECONDS)
        .awaitUninterruptibly(FAREWELL_MILLIS);
  }
}
