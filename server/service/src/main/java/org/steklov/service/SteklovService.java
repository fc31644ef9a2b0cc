package org.steklov.service;

import com.google.protobuf.ByteString;
import io.grpc.stub.StreamObserver;
import org.jspecify.annotations.Nullable;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.output.MeshPicture;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;
import org.steklov.result.Summary;
import org.steklov.solver.run.Checker;
import org.steklov.v1.FetchJobRequest;
import org.steklov.v1.Job;
import org.steklov.v1.JobRequest;
import org.steklov.v1.ListJobsRequest;
import org.steklov.v1.Report;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.SteklovGrpc;
import org.steklov.wire.EventEncoder;
import org.steklov.wire.Results;
import org.steklov.wire.Statement;

/** The gRPC service. */
final class SteklovService extends SteklovGrpc.SteklovImplBase {
    private final Engine engine;
    private final Calls calls;
    private final @Nullable Jobs jobs;

    SteklovService(Engine engine, Calls calls, @Nullable Jobs jobs) {
        this.engine = engine;
        this.calls = calls;
        this.jobs = jobs;
    }

    @Override
    public StreamObserver<SolveRequest> solve(StreamObserver<SolveEvent> out) {
        return calls.receive(out, (requests, reply) -> {
            // The request has arrived once all of it is here: how fast a client sends is not the server's time.
            long arrived = System.nanoTime();
            Statement statement = Statement.decode(requests);
            double decoding = secondsSince(arrived);
            Observer observer = new Streaming(reply, requests.get(0).getStart().getFields());
            requests.clear();
            statement.outline().ifPresent(reply::send);
            Summary solved = statement.placing(problem -> engine.solve(problem, observer, reply.owner(), reply.stop()));
            var summary = Results.encode(solved).toBuilder().addAllWarnings(statement.warnings());
            summary.getSecondsBuilder()
                    .setTotal(secondsSince(arrived))
                    .setMesh(summary.getSeconds().getMesh() + decoding);
            reply.send(SolveEvent.newBuilder().setSummary(summary).build());
        });
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) * 1e-9;
    }

    private record Streaming(Reply<SolveEvent> reply, boolean wantsFields) implements Observer {
        @Override
        public void progress(Progress progress) {
            reply.offer(SolveEvent.newBuilder()
                    .setProgress(Results.encode(progress))
                    .build());
        }

        @Override
        public void grid(Grid grid) {
            EventEncoder.grid(grid, reply::send);
        }

        @Override
        public void frame(Frame frame) {
            EventEncoder.frame(frame, reply::send);
        }
    }

    @Override
    public StreamObserver<SolveRequest> check(StreamObserver<Report> out) {
        return calls.receive(out, (requests, reply) -> {
            Statement statement = Statement.decode(requests);
            boolean withPicture = requests.get(0).getStart().getFields();
            Report report = statement.placing(problem -> engine.check(
                    problem, reply.owner(), reply.stop(), findings -> report(findings, withPicture, reply.stop())));
            reply.sendNow(
                    report.toBuilder().addAllWarnings(statement.warnings()).build());
        });
    }

    private static Report report(Checker.Findings findings, boolean withPicture, Cancellation cancellation) {
        Report.Builder report = Results.encode(findings.report()).toBuilder();
        findings.mesh()
                .filter(mesh -> withPicture)
                .ifPresent(mesh -> report.setPicture(ByteString.copyFrom(MeshPicture.png(mesh, cancellation))));
        return report.build();
    }

    @Override
    public StreamObserver<SolveRequest> submit(StreamObserver<Job> out) {
        return calls.receive(out, (requests, reply) -> {
            Jobs store = jobs();
            Engine.Vetting vetting =
                    Statement.decode(requests).placing(problem -> engine.vet(problem, reply.owner(), reply.stop()));
            reply.sendNow(store.submit(reply.owner(), requests, vetting));
        });
    }

    @Override
    public void listJobs(ListJobsRequest request, StreamObserver<Job> out) {
        calls.answer(out, reply -> jobs().list(reply.owner()).forEach(reply::send));
    }

    @Override
    public void watchJob(JobRequest request, StreamObserver<Job> out) {
        calls.answer(out, reply -> jobs().find(reply.owner(), request.getId()).watch(reply.stop(), reply::send));
    }

    @Override
    public void fetchJob(FetchJobRequest request, StreamObserver<SolveEvent> out) {
        calls.answer(out, reply -> jobs().find(reply.owner(), request.getId()).fetch(request.getFields(), reply::send));
    }

    @Override
    public void cancelJob(JobRequest request, StreamObserver<Job> out) {
        calls.answer(out, reply -> reply.sendNow(jobs().cancel(reply.owner(), request.getId())));
    }

    private Jobs jobs() {
        if (jobs == null) {
            throw new SteklovException(
                    SteklovException.Kind.UNAVAILABLE, "this server keeps no jobs; start it with --state DIR");
        }
        return jobs;
    }
}
