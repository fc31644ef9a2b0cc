package org.steklov.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Keeps the frames' fields on disk, since a film's scale is known only at the end. One thread writes, and then any may read. */
final class Spool implements AutoCloseable {
    private final FileChannel file;
    private final int species;
    private final int nodes;

    Spool(Path folder, int species, int nodes) throws IOException {
        this.species = species;
        this.nodes = nodes;
        file = FileChannel.open(
                Files.createTempFile(folder, ".frames", ".partial"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    void write(int frame, List<double[]> fields) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(Double.BYTES * nodes);
        for (int s = 0; s < species; s++) {
            record.clear().asDoubleBuffer().put(fields.get(s));
            while (record.hasRemaining()) {
                file.write(record, start(frame, s) + record.position());
            }
        }
    }

    double[] read(int frame, int ofSpecies) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(Double.BYTES * nodes);
        while (record.hasRemaining()) {
            if (file.read(record, start(frame, ofSpecies) + record.position()) < 0) {
                throw new IOException("the stored frames are cut short");
            }
        }
        double[] field = new double[nodes];
        record.flip().asDoubleBuffer().get(field);
        return field;
    }

    private long start(int frame, int ofSpecies) {
        return ((long) frame * species + ofSpecies) * Double.BYTES * nodes;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
