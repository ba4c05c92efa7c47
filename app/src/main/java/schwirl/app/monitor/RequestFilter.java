package schwirl.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.security.MessageDigest;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Lets through only requests that carry the token, name this machine's loopback as their host, and
 * come from no other site. It serves the page, and passes the socket's handshake on.
 */
final class RequestFilter extends SimpleChannelInboundHandler<FullHttpRequest> {
  static final String SOCKET = "/live";

  /**
   * Any port, as a tunnel may have another at its near end. A name that an attacker points here
   * fails.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private final String token;
  private final Supplier<String> page;

  RequestFilter(String token, Supplier<String> page) {
    this.token = token;
    this.page = page;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    QueryStringDecoder uri = new QueryStringDecoder(request.uri());
    String host = request.headers().get(HttpHeaderNames.HOST, "");
    String origin = request.headers().get(HttpHeaderNames.ORIGIN, "http://" + host);
    if (request.decoderResult().isFailure()) {
      reply(
          context,
          HttpResponseStatus.BAD_REQUEST,
          "plain",
          "The request is malformed or too large.\n");
    } else if (!LOOPBACK.matcher(host).matches()
        || !origin.equals("http://" + host)
        || !MessageDigest.isEqual(
            uri.rawQuery().getBytes(UTF_8), ("token=" + token).getBytes(UTF_8))) {
      reply(
          context,
          HttpResponseStatus.FORBIDDEN,
          "plain",
          "Open the whole address that the run printed.\n");
    } else if (!request.method().equals(HttpMethod.GET)) {
      reply(context, HttpResponseStatus.METHOD_NOT_ALLOWED, "plain", "Only GET is served.\n");
    } else if (uri.rawPath().equals(SOCKET)) {
      context.fireChannelRead(request.retain());
    } else if (uri.rawPath().equals("/")) {
      reply(context, HttpResponseStatus.OK, "html", page.get());
    } else {
      reply(context, HttpResponseStatus.NOT_FOUND, "plain", "There is only one page.\n");
    }
  }

  private static void reply(
      ChannelHandlerContext context, HttpResponseStatus status, String type, String body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body, UTF_8));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, "text/" + type + "; charset=utf-8")
        .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes())
        .set(HttpHeaderNames.CONNECTION, "close")
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .set(HttpHeaderNames.X_FRAME_OPTIONS, "DENY")
        .set("referrer-policy", "no-referrer");
    var _ = context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }
}
