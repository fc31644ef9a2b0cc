package org.steklov.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.MessageLite;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.steklov.solver.host.Checkpoint;
import org.steklov.solver.host.Notes;

class CheckpointFormatTest {
    private static Optional<Checkpoint> read(List<MessageLite> messages) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (MessageLite message : messages) {
            message.writeDelimitedTo(bytes);
        }
        return CheckpointFormat.read(new ByteArrayInputStream(bytes.toByteArray()));
    }

    @Test
    void aCheckpointIsReadWholeOrNotAtAll() throws IOException {
        Notes notes = new Notes();
        notes.put("few", 1, Double.POSITIVE_INFINITY);
        notes.put("none");
        notes.put("many", new Random(1).doubles(300_000).toArray());
        List<double[]> fields = List.of(new double[] {1, 2, 3}, new double[] {4, 5, 6});
        Checkpoint checkpoint =
                new Checkpoint(0.5, 0.1, 7, 2, 3, 4, 5, List.of("a warning"), List.of("its topic"), fields, notes);
        List<MessageLite> messages = new ArrayList<>();
        CheckpointFormat.write(checkpoint, messages::add);

        Checkpoint found = read(messages).orElseThrow();
        assertThat(found).usingRecursiveComparison().ignoringFields("notes").isEqualTo(checkpoint);
        assertThat(found.notes().all()).extracting(Notes.Note::name).containsExactly("few", "none", "many");
        for (Notes.Note note : notes.all()) {
            assertThat(found.notes().find(note.name()).orElseThrow()).isEqualTo(note.values());
        }
        assertThat(read(messages.subList(0, messages.size() - 1))).isEmpty();
    }
}
