package org.steklov.studio;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE;

import io.grpc.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.timeout.IdleStateEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.v1.SteklovGrpc;

/** Answers the one request of a connection, and then closes it. */
final class Router extends SimpleChannelInboundHandler<HttpObject> {
    private static final Logger LOG = Logger.getLogger(Router.class.getName());

    /** How long a request's head may take to arrive, and the rest of a body that is no longer wanted. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Gate gate;
    private final Site site;
    private final Channel service;
    private @Nullable Exchange<?> exchange;
    private @Nullable Future<?> deadline;
    private boolean requestEnded;
    private boolean answered;

    Router(Gate gate, Site site, Channel service) {
        this.gate = gate;
        this.site = site;
        this.service = service;
    }

    @Override
    public void channelActive(ChannelHandlerContext connection) {
        setDeadline(connection);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext connection, HttpObject message) {
        if (requestEnded) {
            return;
        }
        if (message instanceof HttpRequest request) {
            clearDeadline();
            requestEnded = request.decoderResult().isFailure();
            answer(connection, request).addListener(written -> {
                answered = true;
                closeIfDone(connection);
            });
        } else if (message.decoderResult().isFailure()) {
            // What came so far must not be taken for the whole problem.
            close(connection);
        } else if (message instanceof HttpContent content) {
            requestEnded = content instanceof LastHttpContent;
            if (exchange != null) {
                exchange.receive(content.content(), requestEnded);
            }
            if (requestEnded) {
                closeIfDone(connection);
            }
        }
    }

    /** The future is done when all of the answer has been written. */
    private ChannelFuture answer(ChannelHandlerContext connection, HttpRequest request) {
        if (request.decoderResult().isFailure()) {
            return Responses.refusal(connection, BAD_REQUEST, "This is not an HTTP request that can be read.");
        }
        Optional<String> objection = gate.objection(request.headers());
        if (objection.isPresent()) {
            return Responses.refusal(connection, FORBIDDEN, objection.get());
        }
        String path = new QueryStringDecoder(request.uri()).rawPath();
        if (request.method().equals(HttpMethod.GET)) {
            return fetch(connection, path);
        }
        boolean isCall = path.equals("/solve") || path.equals("/check");
        if (!isCall || !request.method().equals(HttpMethod.POST)) {
            return Responses.refusal(connection, METHOD_NOT_ALLOWED, "That cannot be done here.");
        }
        // No form can have this type, and no other site's script may use it without asking first.
        if (!Exchange.TYPE.contentEquals(String.valueOf(HttpUtil.getMimeType(request)))) {
            return Responses.refusal(connection, UNSUPPORTED_MEDIA_TYPE, "The body must be " + Exchange.TYPE + ".");
        }
        exchange = path.equals("/solve")
                ? new Exchange<>(connection, service, SteklovGrpc.getSolveMethod(), JsonEvents::of)
                : new Exchange<>(connection, service, SteklovGrpc.getCheckMethod(), JsonEvents::of);
        return exchange.start(request.headers());
    }

    private ChannelFuture fetch(ChannelHandlerContext connection, String path) {
        try {
            return site.find(path)
                    .map(content -> Responses.stream(connection, content.type(), content.bytes()))
                    .orElseGet(() -> Responses.refusal(connection, NOT_FOUND, "There is nothing at this address."));
        } catch (IOException | SteklovException e) {
            return Responses.refusal(connection, NOT_FOUND, "The file cannot be read: " + e.getMessage());
        }
    }

    /** A browser reads no answer until it has sent all, and would see a connection that closed before as a failure of the network. */
    private void closeIfDone(ChannelHandlerContext connection) {
        if (answered && requestEnded) {
            close(connection);
        } else if (answered) {
            setDeadline(connection);
        }
    }

    private static void close(ChannelHandlerContext connection) {
        var unused = connection.close();
    }

    private void setDeadline(ChannelHandlerContext connection) {
        if (connection.channel().isActive()) {
            deadline = connection.executor().schedule(() -> close(connection), PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
    }

    private void clearDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext connection) {
        if (exchange != null) {
            exchange.askForMore();
        }
    }

    /** A solve may be silent for long; the service has its own limits for that. */
    @Override
    public void userEventTriggered(ChannelHandlerContext connection, Object event) {
        boolean awaitsService =
                exchange != null && exchange.isOpen() && connection.channel().isWritable();
        if (event instanceof IdleStateEvent && !awaitsService) {
            close(connection);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext connection) {
        clearDeadline();
        if (exchange != null) {
            exchange.cancel();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext connection, Throwable cause) {
        boolean ofTheConnection = cause instanceof IOException || cause.getCause() instanceof IOException;
        LOG.log(ofTheConnection ? Level.FINE : Level.SEVERE, "a request for the page failed", cause);
        close(connection);
    }
}
