package org.steklov.client;

import static java.util.Objects.requireNonNull;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.MetadataUtils;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.problem.Problem;
import org.steklov.result.Job;
import org.steklov.result.Observer;
import org.steklov.result.Report;
import org.steklov.result.Summary;
import org.steklov.util.Address;
import org.steklov.v1.FetchJobRequest;
import org.steklov.v1.JobRequest;
import org.steklov.v1.ListJobsRequest;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.SteklovGrpc;
import org.steklov.v1.SteklovGrpc.SteklovBlockingV2Stub;
import org.steklov.wire.EventDecoder;
import org.steklov.wire.Failures;
import org.steklov.wire.ProblemEncoder;
import org.steklov.wire.Results;

/**
 * A connection to a server. Calls block, may come from many threads, and fail with a {@link SteklovException}.
 * Interrupting a thread cancels its call.
 */
public final class SteklovClient implements AutoCloseable {
    private final ManagedChannel channel;
    private final SteklovBlockingV2Stub stub;
    private final @Nullable Duration timeout;

    /** Takes over a channel. */
    public SteklovClient(ManagedChannel channel) {
        this(channel, SteklovGrpc.newBlockingV2Stub(channel), null);
    }

    private SteklovClient(ManagedChannel channel, SteklovBlockingV2Stub stub, @Nullable Duration timeout) {
        this.channel = channel;
        this.stub = stub;
        this.timeout = timeout;
    }

    /** Connects to {@code HOST:PORT} without TLS. */
    public static SteklovClient connect(String address) {
        return connect(address, InsecureChannelCredentials.create());
    }

    public static SteklovClient connect(String address, ChannelCredentials credentials) {
        Address parsed = Address.parse(address);
        return new SteklovClient(Grpc.newChannelBuilderForAddress(parsed.host(), parsed.port(), credentials)
                .keepAliveTime(60, TimeUnit.SECONDS)
                .disableRetry()
                .build());
    }

    /** The same connection, with a bearer token on each call. */
    public SteklovClient withToken(String token) {
        Metadata headers = new Metadata();
        headers.put(Failures.AUTHORIZATION, "Bearer " + token);
        return new SteklovClient(
                channel, stub.withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers)), timeout);
    }

    /** The same connection, with a limit on the length of each call. */
    public SteklovClient withTimeout(Duration limit) {
        return new SteklovClient(channel, stub, limit);
    }

    public Summary solve(Problem problem) {
        return solve(problem, Observer.NONE);
    }

    /** Solves, and tells the observer of progress and, if it wants them, of the fields. */
    public Summary solve(Problem problem, Observer observer) {
        EventDecoder decoder = new EventDecoder(observer);
        try {
            exchange(
                    stub().solve(),
                    out -> ProblemEncoder.encode(problem, observer.wantsFields(), "", out),
                    decoder::accept);
        } catch (SteklovException e) {
            // The server says how far a solve came only when its own limit ends it.
            throw Failures.isCallersTimeout(e)
                    ? decoder.progress().map(last -> e.adding(last.reached())).orElse(e)
                    : e;
        }
        return decoder.summary();
    }

    /** Validates and sizes a problem without solving it. */
    public Report check(Problem problem) {
        return Results.decode(upload(stub().check(), problem, false, ""));
    }

    /** Likewise, and hands over a PNG file of the mesh with its regions and boundaries, if the server had room to draw one. */
    public Report check(Problem problem, Consumer<byte[]> picture) {
        org.steklov.v1.Report report = upload(stub().check(), problem, true, "");
        if (!report.getPicture().isEmpty()) {
            picture.accept(report.getPicture().toByteArray());
        }
        return Results.decode(report);
    }

    /** Stores a problem as a job under a label. */
    public Job submit(Problem problem, String name) {
        return Results.decode(upload(stub().submit(), problem, false, name));
    }

    /** This token's jobs, oldest first. */
    public List<Job> jobs() {
        List<Job> jobs = new ArrayList<>();
        exchange(stub().listJobs(ListJobsRequest.getDefaultInstance()), null, job -> jobs.add(Results.decode(job)));
        return jobs;
    }

    /** Reports each change of a job, and returns it when it has ended. */
    public Job watch(String id, Consumer<Job> changes) {
        AtomicReference<Job> latest = new AtomicReference<>();
        exchange(stub().watchJob(JobRequest.newBuilder().setId(id).build()), null, message -> {
            Job job = Results.decode(message);
            latest.set(job);
            changes.accept(job);
        });
        return requireNonNull(latest.get());
    }

    /** The result of a job that has ended, as {@link #solve} would have given it. */
    public Summary fetch(String id, Observer observer) {
        EventDecoder decoder = new EventDecoder(observer);
        exchange(
                stub().fetchJob(FetchJobRequest.newBuilder()
                        .setId(id)
                        .setFields(observer.wantsFields())
                        .build()),
                null,
                decoder::accept);
        return decoder.summary();
    }

    public Job cancel(String id) {
        try {
            return Results.decode(
                    stub().cancelJob(JobRequest.newBuilder().setId(id).build()));
        } catch (StatusException e) {
            throw Failures.fromStatus(e, channel.authority());
        }
    }

    private SteklovBlockingV2Stub stub() {
        return timeout == null ? stub : stub.withDeadlineAfter(timeout);
    }

    private <R> R upload(BlockingClientCall<SolveRequest, R> call, Problem problem, boolean fields, String name) {
        List<R> answers = new ArrayList<>();
        exchange(call, out -> ProblemEncoder.encode(problem, fields, name, out), answers::add);
        return answers.get(0);
    }

    private <Q, R> void exchange(
            BlockingClientCall<Q, R> call, @Nullable Consumer<Consumer<Q>> requests, Consumer<R> answers) {
        try {
            if (requests != null) {
                requests.accept(request -> await(() -> call.write(request)));
                call.halfClose();
            }
            while (await(call::hasNext)) {
                answers.accept(await(call::read));
            }
        } catch (RuntimeException | Error e) {
            call.cancel("the client gave up", null);
            throw e;
        }
    }

    private interface Blocking<T> {
        T get() throws InterruptedException, StatusException;
    }

    private <T> T await(Blocking<T> operation) {
        try {
            return operation.get();
        } catch (StatusException e) {
            throw Failures.fromStatus(e, channel.authority());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SteklovException(SteklovException.Kind.CANCELLED, "interrupted");
        }
    }

    /** Closes the connection, which cancels the calls on it. */
    @Override
    public void close() {
        channel.shutdownNow();
    }
}
