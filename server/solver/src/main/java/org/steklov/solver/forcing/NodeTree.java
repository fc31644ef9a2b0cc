package org.steklov.solver.forcing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.expr.Interval;
import org.steklov.solver.partition.Space;

/** Some mesh nodes with their bounding box, halved as far as a search wants. */
final class NodeTree {
    private final Space space;
    private final int[] nodes;
    private final Interval[] box;
    private @Nullable List<NodeTree> halves;

    NodeTree(Space space, int[] nodes) {
        this.space = space;
        this.nodes = nodes;
        box = new Interval[space.axes()];
        Arrays.setAll(box, axis -> {
            DoubleSummaryStatistics range = Arrays.stream(nodes)
                    .mapToDouble(node -> coordinate(node, axis))
                    .summaryStatistics();
            return new Interval(range.getMin(), range.getMax());
        });
    }

    private double coordinate(int node, int axis) {
        return space.points()[node * space.axes() + axis];
    }

    Interval extent(int axis) {
        return box[axis];
    }

    int anyNode() {
        return nodes[nodes.length / 2];
    }

    /** None if the nodes are all in one place. */
    List<NodeTree> halves() {
        if (halves == null) {
            int axis = IntStream.range(0, box.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> box[i].width()))
                    .orElseThrow();
            int[] lower = Arrays.stream(nodes)
                    .filter(node -> coordinate(node, axis) < box[axis].middle())
                    .toArray();
            int[] upper = Arrays.stream(nodes)
                    .filter(node -> coordinate(node, axis) >= box[axis].middle())
                    .toArray();
            halves = lower.length == 0 ? List.of() : List.of(new NodeTree(space, lower), new NodeTree(space, upper));
        }
        return halves;
    }
}
