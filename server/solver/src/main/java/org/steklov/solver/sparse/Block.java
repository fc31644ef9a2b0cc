package org.steklov.solver.sparse;

import java.util.List;
import java.util.stream.IntStream;
import org.steklov.solver.vector.Layout;

/** The {@code width} species from {@code first} that are factored together, in vectors of this layout. */
public record Block(int first, int width, Layout layout) {
    public static Block ofAll(Layout layout) {
        return new Block(0, layout.species(), layout);
    }

    public static Block ofOne(int species, Layout layout) {
        return new Block(species, 1, layout);
    }

    /** One block of all species, or one for each. */
    public static List<Block> of(Layout layout, boolean coupled) {
        return coupled
                ? List.of(ofAll(layout))
                : IntStream.range(0, layout.species())
                        .mapToObj(s -> ofOne(s, layout))
                        .toList();
    }

    /** Whether every node has as many of the block's species, and some. */
    boolean isEven() {
        return layout.isFull() || (layout.isUniform() && layout.nodes() > 0 && widthAt(0) > 0);
    }

    /** An even block's unknowns, as if no other species were known. */
    Block compact() {
        return layout.isFull() ? this : new Block(startAt(0), widthAt(0), new Layout(layout.nodes(), layout.start(1)));
    }

    /** How many of the block's species a node has. */
    public int widthAt(int node) {
        return width == layout.species()
                ? layout.start(node + 1) - layout.start(node)
                : (layout.has(node, first) ? 1 : 0);
    }

    /** The first of a node's unknowns in the block, if it has any. */
    int startAt(int node) {
        return width == layout.species() ? layout.start(node) : layout.unknown(node, first);
    }

    /** Copies the block's unknowns at a run of listed nodes out of a whole vector. */
    void gather(double[] whole, int[] nodes, int from, int count, double[] dense, int at) {
        for (int s = 0; s < width; s++) {
            for (int i = 0; i < count; i++) {
                dense[at + i * width + s] = whole[layout.unknown(nodes[from + i], first + s)];
            }
        }
    }

    void scatter(double[] dense, int at, int[] nodes, int from, int count, double[] whole) {
        for (int s = 0; s < width; s++) {
            for (int i = 0; i < count; i++) {
                whole[layout.unknown(nodes[from + i], first + s)] = dense[at + i * width + s];
            }
        }
    }
}
