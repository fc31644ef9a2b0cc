package org.steklov.solver.host;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Numbers by which a run remembers its past. Their names are stored with jobs, so a name keeps its meaning for good. */
public final class Notes implements Serializable {
    private static final long serialVersionUID = 1;

    /** Some numbers under a name. */
    public record Note(String name, double[] values) implements Serializable {}

    private final ArrayList<Note> all = new ArrayList<>();

    /** It keeps the array, which must not change afterwards. */
    public void put(String name, double... values) {
        all.add(new Note(name, values));
    }

    /** A checkpoint of an earlier release may lack any. */
    public Optional<double[]> find(String name) {
        return all.stream()
                .filter(note -> note.name().equals(name))
                .map(Note::values)
                .findFirst();
    }

    /** The one number under a name. */
    public double numberOr(String name, double otherwise) {
        return find(name).map(values -> values[0]).orElse(otherwise);
    }

    /** Leaves the target as it is if there is no such note. */
    public void copyInto(String name, double[] target) {
        find(name).ifPresent(values -> System.arraycopy(values, 0, target, 0, target.length));
    }

    public List<Note> all() {
        return List.copyOf(all);
    }
}
