package org.steklov.service;

import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.SteklovException.Kind;
import org.steklov.Text;
import org.steklov.v1.ProblemText;
import org.steklov.v1.SolveRequest;

/** A problem on its way in. Until all of it is here it holds its bytes, and nothing else that a solve would need. */
final class Upload implements StreamObserver<SolveRequest> {
    /** What an open call costs, and what a message does besides its content. */
    private static final int CALL_BYTES = 4000;

    private static final int MESSAGE_BYTES = 200;

    /** Small integers take four bytes here, though only one on the wire. */
    private static final int UNPACKING = 4;

    /** While a text is parsed, each of its characters may take so many bytes. */
    private static final int PARSING = 500;

    private final Reply<?> reply;
    private final Quota room;
    private final ScheduledExecutorService timer;
    private final Duration longestStall;
    private final Consumer<Upload> whenComplete;
    private final List<SolveRequest> requests = new ArrayList<>();
    private @Nullable ScheduledFuture<?> stall;
    private long bytes;
    private boolean arriving = true;

    /** {@code whenComplete} must see to its {@linkplain #release release}. */
    Upload(
            Reply<?> reply,
            Quota room,
            ScheduledExecutorService timer,
            Duration longestStall,
            Consumer<Upload> whenComplete) {
        this.reply = reply;
        this.room = room;
        this.timer = timer;
        this.longestStall = longestStall;
        this.whenComplete = whenComplete;
        grow(CALL_BYTES);
    }

    List<SolveRequest> requests() {
        return requests;
    }

    @Override
    public synchronized void onNext(SolveRequest request) {
        if (arriving) {
            requests.add(request);
            grow(MESSAGE_BYTES + bytesOnceRead(request));
        }
    }

    private static long bytesOnceRead(SolveRequest request) {
        ProblemText text = request.getStart().getText();
        boolean file = request.hasGmshChunk()
                || request.hasDataChunk()
                || request.hasFileChunk()
                || request.getStart().getProblem().getMesh().hasGmsh()
                || (text.getFilesCount() > 0 && !text.hasMesh());
        long toml = request.getTextChunk().length()
                + text.getText().length()
                + text.getOverridesList().stream().mapToLong(String::length).sum();
        return (long) request.getSerializedSize() * (file ? 1 : UNPACKING) + toml * PARSING;
    }

    private synchronized void grow(long more) {
        if (bytes + more > room.most()) {
            refuse(new SteklovException(
                    Kind.OVER_LIMIT,
                    "mesh",
                    "the mesh, with any data and text, is over this heap's limit of " + Text.bytes((double) room.most())
                            + " a request; use a coarser mesh, or a larger heap (-Xmx in STEKLOV_JAVA_OPTS)"));
        } else if (room.tryTake(reply.owner(), more)) {
            bytes += more;
            expectMore();
        } else {
            refuse(Admission.busy());
        }
    }

    private void expectMore() {
        stopWaiting();
        stall = timer.schedule(
                () -> refuse(new SteklovException(
                        Kind.TIMED_OUT,
                        "timed out: the request stalled for " + longestStall.toSeconds()
                                + " s; close the stream after its last message")),
                longestStall.toSeconds(),
                TimeUnit.SECONDS);
    }

    private void stopWaiting() {
        if (stall != null) {
            stall.cancel(false);
        }
    }

    private synchronized void refuse(SteklovException error) {
        if (arriving) {
            arriving = false;
            stopWaiting();
            release();
            reply.fail(error);
        }
    }

    synchronized void release() {
        requests.clear();
        room.giveBack(reply.owner(), bytes);
        bytes = 0;
    }

    @Override
    public void onError(Throwable cause) {
        SteklovException gone = new SteklovException(Kind.CANCELLED, "the client has gone");
        reply.stop().because(gone);
        refuse(gone);
    }

    @Override
    public synchronized void onCompleted() {
        if (arriving) {
            arriving = false;
            stopWaiting();
            whenComplete.accept(this);
        }
    }
}
