package org.steklov.solver.sparse;

import java.util.List;
import java.util.stream.IntStream;

/** The {@code width} species from {@code first}, among {@code species} interleaved ones, that are factored together. */
public record Block(int first, int width, int species) {
    /** One block of all species, or one for each. */
    public static List<Block> of(int species, boolean coupled) {
        return coupled
                ? List.of(new Block(0, species, species))
                : IntStream.range(0, species)
                        .mapToObj(s -> new Block(s, 1, species))
                        .toList();
    }

    /** Copies the block's unknowns at a run of listed nodes out of a whole vector. */
    void gather(double[] whole, int[] nodes, int from, int count, double[] dense, int at) {
        for (int s = 0; s < width; s++) {
            for (int i = 0; i < count; i++) {
                dense[at + i * width + s] = whole[nodes[from + i] * species + first + s];
            }
        }
    }

    void scatter(double[] dense, int at, int[] nodes, int from, int count, double[] whole) {
        for (int s = 0; s < width; s++) {
            for (int i = 0; i < count; i++) {
                whole[nodes[from + i] * species + first + s] = dense[at + i * width + s];
            }
        }
    }
}
