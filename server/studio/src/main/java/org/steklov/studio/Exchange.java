package org.steklov.studio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.util.function.Function;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.v1.SolveRequest;
import org.steklov.wire.Failures;
import org.steklov.wire.Peers;

/**
 * One call to the service, for the page. Each line of the request's body is a {@link SolveRequest} in protobuf's JSON, and each
 * line of the response is an answer or, last, a failure. All of it runs on the connection's thread.
 */
final class Exchange<A> extends ClientCall.Listener<A> {
    static final String TYPE = "application/x-ndjson";

    /** Only an unfinished line is held here. All else counts against the service's own limits. */
    private static final int LONGEST_LINE = 1 << 18;

    /** The service drops progress that has not been asked for, so several answers are asked for ahead. */
    private static final int ANSWERS_AHEAD = 4;

    private final ChannelHandlerContext connection;
    private final ClientCall<SolveRequest, A> call;
    private final Function<A, String> toJson;
    private final ChannelPromise ended;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int askedFor;
    private boolean answering;
    private boolean open = true;

    Exchange(
            ChannelHandlerContext connection,
            Channel service,
            MethodDescriptor<SolveRequest, A> method,
            Function<A, String> toJson) {
        this.connection = connection;
        this.toJson = toJson;
        call = service.newCall(method, CallOptions.DEFAULT.withExecutor(connection.executor()));
        ended = connection.newPromise();
    }

    /** The future is done when the whole response has been written. */
    ChannelFuture start(HttpHeaders request) {
        Metadata headers = new Metadata();
        headers.put(Failures.AUTHORIZATION, request.get(HttpHeaderNames.AUTHORIZATION, ""));
        headers.put(Peers.RELAYED_FOR, Peers.name(connection.channel().remoteAddress()));
        call.start(this, headers);
        askForMore();
        return ended;
    }

    boolean isOpen() {
        return open;
    }

    /** Takes a further part of the request's body. */
    void receive(ByteBuf part, boolean isLast) {
        while (open && part.isReadable()) {
            int toLineEnd = part.bytesBefore((byte) '\n');
            line.writeBytes(ByteBufUtil.getBytes(part.readSlice(toLineEnd < 0 ? part.readableBytes() : toLineEnd + 1)));
            if (line.size() > LONGEST_LINE) {
                refuse(new SteklovException(
                        Kind.OVER_LIMIT, "a line of the request is over " + LONGEST_LINE + " bytes"));
            } else if (toLineEnd >= 0) {
                sendLine();
            }
        }
        if (open && isLast) {
            sendLine();
        }
        if (open && isLast) {
            call.halfClose();
        }
    }

    private void sendLine() {
        String json = line.toString(UTF_8);
        line.reset();
        if (json.isBlank()) {
            return;
        }
        try {
            SolveRequest.Builder request = SolveRequest.newBuilder();
            JsonFormat.parser().merge(json, request);
            call.sendMessage(request.build());
        } catch (InvalidProtocolBufferException e) {
            refuse(SteklovException.badInput(
                    "", "a line of the request cannot be read: " + Text.quote(String.valueOf(e.getMessage()))));
        }
    }

    /** While the connection has room, so that a page that reads slowly holds the solve back. */
    void askForMore() {
        if (open && askedFor < ANSWERS_AHEAD && connection.channel().isWritable()) {
            call.request(ANSWERS_AHEAD - askedFor);
            askedFor = ANSWERS_AHEAD;
        }
    }

    @Override
    public void onMessage(A answer) {
        askedFor--;
        if (open) {
            write(HttpResponseStatus.OK, toJson.apply(answer));
            askForMore();
        }
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
        if (open && status.isOk()) {
            end();
        } else if (open) {
            fail(Failures.fromStatus(status.asException(trailers), "the service"));
        }
    }

    private void refuse(SteklovException error) {
        fail(error);
        cancel();
    }

    void cancel() {
        open = false;
        call.cancel("the page has gone", null);
    }

    private void fail(SteklovException error) {
        write(
                error.kind() == Kind.UNAUTHENTICATED ? HttpResponseStatus.UNAUTHORIZED : HttpResponseStatus.OK,
                JsonEvents.of(error));
        end();
    }

    /** The status counts if this is the first line. */
    private void write(HttpResponseStatus status, String json) {
        if (!answering) {
            answering = true;
            var unused = connection.write(Responses.head(status, TYPE));
        }
        var unused =
                connection.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer((json + "\n").getBytes(UTF_8))));
    }

    private void end() {
        open = false;
        var unused = connection.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT, ended);
    }
}
