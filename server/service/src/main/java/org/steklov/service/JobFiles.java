package org.steklov.service;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.steklov.SteklovException;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.solver.host.Checkpoint;
import org.steklov.util.AtomicFile;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.store.StoredJob;
import org.steklov.wire.EventEncoder;

/**
 * One job's folder. Every file is a run of messages, each with its length before it, and is written whole or not at
 * all. The job exists once its record does.
 */
record JobFiles(Path folder) {
    private static final String RECORD = "job.pb";
    private static final String REQUEST = "request.pb";
    private static final String GRID = "grid.pb";
    private static final String RESULT = "result.pb";
    private static final String CHECKPOINT = "checkpoint.pb";

    void create(StoredJob job, List<SolveRequest> requests) {
        try {
            Files.createDirectory(folder, OwnerOnly.folder());
        } catch (IOException e) {
            throw failure(e);
        }
        write(REQUEST, requests::forEach);
        writeRecord(job);
        sync(requireNonNull(folder.getParent()));
    }

    boolean hasRecord() {
        return Files.exists(folder.resolve(RECORD));
    }

    void writeRecord(StoredJob job) {
        write(RECORD, out -> out.accept(job));
    }

    StoredJob readRecord() {
        List<StoredJob> records = new ArrayList<>();
        read(RECORD, StoredJob.parser(), records::add);
        return records.stream().findFirst().orElseThrow(() -> failure(new EOFException(RECORD + " is empty")));
    }

    List<SolveRequest> readRequest() {
        List<SolveRequest> requests = new ArrayList<>();
        read(REQUEST, SolveRequest.parser(), requests::add);
        return requests;
    }

    void writeGrid(Grid grid) {
        write(GRID, out -> EventEncoder.grid(grid, out::accept));
    }

    void writeFrame(Frame frame) {
        write(
                frame.index() == Frame.RESULT ? RESULT : frameName(frame.index()),
                out -> EventEncoder.frame(frame, out::accept));
    }

    private static String frameName(int index) {
        return "frame-" + index + ".pb";
    }

    /** The grid and the frames that there are, and then the result if the job is {@code done}. */
    void readFields(boolean done, Consumer<SolveEvent> out) {
        if (done || Files.exists(folder.resolve(GRID))) {
            read(GRID, SolveEvent.parser(), out);
        }
        for (int index = 0; Files.exists(folder.resolve(frameName(index))); index++) {
            read(frameName(index), SolveEvent.parser(), out);
        }
        if (done) {
            read(RESULT, SolveEvent.parser(), out);
        }
    }

    void writeCheckpoint(Checkpoint checkpoint) {
        write(CHECKPOINT, out -> CheckpointFormat.write(checkpoint, out));
    }

    /** The checkpoint, unless there is none or it is damaged; the job can then start again. */
    Optional<Checkpoint> readCheckpoint() {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(folder.resolve(CHECKPOINT)))) {
            return CheckpointFormat.read(in);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void deleteCheckpoint() {
        delete(CHECKPOINT::equals);
    }

    /** Removes what a killed server left half written. */
    void deletePartial() {
        delete(name -> name.endsWith(".partial"));
    }

    /** Frees the disk of all but the record and the request. */
    void deleteFields() {
        delete(name -> !name.equals(RECORD) && !name.equals(REQUEST));
    }

    /** The record goes first, so that a job is never there in part. */
    void deleteAll() {
        delete(RECORD::equals);
        delete(name -> true);
        folder.toFile().delete();
    }

    private void delete(Predicate<String> names) {
        File[] files = folder.toFile().listFiles(file -> names.test(file.getName()));
        for (File file : files == null ? new File[0] : files) {
            file.delete();
        }
    }

    private void write(String name, Consumer<Consumer<MessageLite>> messages) {
        try {
            AtomicFile.write(
                    folder.resolve(name),
                    out -> messages.accept(message -> {
                        try {
                            message.writeDelimitedTo(out);
                        } catch (IOException e) {
                            throw failure(e);
                        }
                    }),
                    OwnerOnly.file());
        } catch (IOException e) {
            throw failure(e);
        }
        sync(folder);
    }

    /** Makes a rename survive a power cut, on the systems that let a folder be opened. */
    private static void sync(Path directory) {
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        } catch (IOException e) {
            Logger.getLogger(JobFiles.class.getName()).log(Level.FINE, "cannot sync a folder", e);
        }
    }

    private <T> void read(String name, Parser<T> parser, Consumer<T> out) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(folder.resolve(name)))) {
            for (T message = parser.parseDelimitedFrom(in); message != null; message = parser.parseDelimitedFrom(in)) {
                out.accept(message);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private SteklovException failure(IOException cause) {
        String why = String.valueOf(cause.getMessage()).replace(folder.toString(), "its folder");
        return new SteklovException(
                SteklovException.Kind.UNAVAILABLE,
                "the server cannot store or read this job; is its disk full? (" + why + ")");
    }
}
