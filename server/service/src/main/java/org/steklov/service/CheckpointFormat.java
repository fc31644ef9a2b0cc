package org.steklov.service;

import com.google.protobuf.MessageLite;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Notes;
import org.steklov.v1.FieldChunk;
import org.steklov.v1.store.StoredCheckpoint;
import org.steklov.v1.store.StoredNote;
import org.steklov.wire.EventDecoder;
import org.steklov.wire.EventEncoder;

/** A checkpoint as a run of messages: its head, and then its fields and notes in chunks. */
final class CheckpointFormat {
    private CheckpointFormat() {}

    static void write(Checkpoint checkpoint, Consumer<MessageLite> out) {
        StoredCheckpoint.Builder head = StoredCheckpoint.newBuilder()
                .setTime(checkpoint.time())
                .setStepSize(checkpoint.stepSize())
                .setSteps(checkpoint.steps())
                .setNextFrame(checkpoint.nextFrame())
                .setLinearIterations(checkpoint.linearIterations())
                .setNonlinearIterations(checkpoint.nonlinearIterations())
                .setEvaluations(checkpoint.evaluations())
                .addAllWarnings(checkpoint.warnings())
                .addAllTopics(checkpoint.topics())
                .setSpecies(checkpoint.fields().size())
                .setNodes(checkpoint.fields().get(0).length);
        for (Notes.Note note : checkpoint.notes().all()) {
            head.addNotes(StoredNote.newBuilder().setName(note.name()).setLength(note.values().length));
        }
        out.accept(head.build());
        EventEncoder.fields(arraysOf(checkpoint.fields(), checkpoint.notes()), out::accept);
    }

    /** Empty if it is cut short. */
    static Optional<Checkpoint> read(InputStream in) throws IOException {
        StoredCheckpoint head = StoredCheckpoint.parseDelimitedFrom(in);
        if (head == null) {
            return Optional.empty();
        }
        List<double[]> fields = Stream.generate(() -> new double[head.getNodes()])
                .limit(head.getSpecies())
                .toList();
        Notes notes = new Notes();
        head.getNotesList().forEach(note -> notes.put(note.getName(), new double[note.getLength()]));
        if (!fill(arraysOf(fields, notes), in)) {
            return Optional.empty();
        }
        return Optional.of(new Checkpoint(
                head.getTime(),
                head.getStepSize(),
                head.getSteps(),
                head.getNextFrame(),
                head.getLinearIterations(),
                head.getNonlinearIterations(),
                head.getEvaluations(),
                List.copyOf(head.getWarningsList()),
                List.copyOf(head.getTopicsList()),
                fields,
                notes));
    }

    private static List<double[]> arraysOf(List<double[]> fields, Notes notes) {
        return Stream.concat(fields.stream(), notes.all().stream().map(Notes.Note::values))
                .toList();
    }

    /** Returns whether all their values were there. */
    private static boolean fill(List<double[]> arrays, InputStream in) throws IOException {
        long missing = arrays.stream().mapToLong(array -> array.length).sum();
        for (FieldChunk chunk = FieldChunk.parseDelimitedFrom(in);
                chunk != null;
                chunk = FieldChunk.parseDelimitedFrom(in)) {
            missing -= EventDecoder.copy(chunk, arrays);
        }
        return missing == 0;
    }
}
