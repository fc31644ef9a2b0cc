package org.steklov.studio;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.stream.ChunkedStream;
import java.io.InputStream;

/** Writes responses. Each is the only one of its connection. */
final class Responses {
    /** The page loads nothing from elsewhere, runs no script but its files, and shows in no other site's frame. */
    private static final String POLICY =
            "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final int CHUNK_BYTES = 1 << 16;

    private Responses() {}

    /** For a body that follows in chunks. */
    static HttpResponse head(HttpResponseStatus status, String type) {
        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status);
        head.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type)
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE)
                .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                .set("x-content-type-options", "nosniff")
                .set("cross-origin-opener-policy", "same-origin")
                .set("cross-origin-resource-policy", "same-origin")
                .set("referrer-policy", "same-origin");
        HttpUtil.setTransferEncodingChunked(head, true);
        return head;
    }

    /** Takes over the stream, and reads it as fast as the connection takes it. */
    static ChannelFuture stream(ChannelHandlerContext connection, String type, InputStream content) {
        var unused = connection.write(head(HttpResponseStatus.OK, type));
        return connection.writeAndFlush(new HttpChunkedInput(new ChunkedStream(content, CHUNK_BYTES)));
    }

    static ChannelFuture refusal(ChannelHandlerContext connection, HttpResponseStatus status, String reason) {
        var unused = connection.write(head(status, "text/plain; charset=utf-8"));
        return connection.writeAndFlush(new DefaultLastHttpContent(Unpooled.copiedBuffer(reason + "\n", UTF_8)));
    }
}
