package org.steklov.studio;

import io.grpc.Channel;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.stream.ChunkedWriteHandler;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.util.Address;

/** Serves the browser page, and passes its calls to the service, which alone decides on tokens, limits and admission. */
public final class PageServer implements AutoCloseable {
    /** Little happens on them but copying. */
    private static final int THREADS = 2;

    /** How long the last answers get to reach their pages. */
    private static final Duration FAREWELL = Duration.ofSeconds(2);

    /** A PEM chain, and its key. */
    public record Certificate(Path chain, Path key) {}

    /**
     * Where and how to listen.
     *
     * @param certificate absent for plain HTTP
     * @param longestStall how long a page may neither send nor read
     */
    public record Endpoint(Address address, @Nullable Certificate certificate, Gate gate, Duration longestStall) {}

    private final EventLoopGroup threads =
            new MultiThreadIoEventLoopGroup(THREADS, new DefaultThreadFactory("page", true), NioIoHandler.newFactory());
    private final String url;

    public PageServer(Endpoint endpoint, Site site, Channel service) {
        SslContext tls = endpoint.certificate() == null ? null : tls(endpoint.certificate());
        var local = new InetSocketAddress(
                endpoint.address().resolve(), endpoint.address().port());
        ChannelFuture bound = new ServerBootstrap()
                .group(threads)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel connection) {
                        long stall = endpoint.longestStall().toSeconds();
                        connection.pipeline().addLast(new IdleStateHandler(true, 0, 0, stall, TimeUnit.SECONDS));
                        if (tls != null) {
                            connection.pipeline().addLast(tls.newHandler(connection.alloc()));
                        }
                        connection
                                .pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new ChunkedWriteHandler(),
                                        new Router(endpoint.gate(), site, service));
                    }
                })
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE,
                    "cannot serve the page on " + endpoint.address() + ": "
                            + bound.cause().getMessage());
        }
        // A browser cannot go to the address that stands for all of a machine's.
        String host = local.getAddress().isAnyLocalAddress()
                ? "127.0.0.1"
                : endpoint.address().host();
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        url = (tls == null ? "http://" : "https://") + new Address(host, port) + "/";
    }

    private static SslContext tls(Certificate certificate) {
        try {
            return SslContextBuilder.forServer(
                            certificate.chain().toFile(), certificate.key().toFile())
                    .build();
        } catch (SSLException | IllegalArgumentException e) {
            throw SteklovException.badInput("--tls-cert", "cannot use the certificate and key: " + e.getMessage());
        }
    }

    public String url() {
        return url;
    }

    @Override
    public void close() {
        threads.shutdownGracefully(0, FAREWELL.toSeconds(), TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
