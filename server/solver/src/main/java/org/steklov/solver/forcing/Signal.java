package org.steklov.solver.forcing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Structure;
import org.steklov.solver.model.NodalSampler;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.vector.Vector;

/** One shape of the forcing in time, at the nodes where it acts. */
final class Signal {
    /** A shape that varies with place is always watched at so many nodes, besides where it is strongest. */
    private static final int FIXED_SITES = 8;

    /** Where bounds stay loose a search would never end, so it stops after this many boxes. */
    private static final int MOST_BOXES = 300;

    /** A search ends when no box can hold more than this many times what has been found. */
    private static final double NEAR_ENOUGH = 2;

    /** The strongest value found in a search, and its node. */
    private record Peak(double size, int node) {}

    private record Box(NodeTree nodes, Interval times, int depth, double bound) {}

    private final Decomposition decomposition;
    private final Enclosure value;
    private final Enclosure valueAndSlope;
    private final NodeTree tree;
    private final int[] fixedSites;
    private final boolean uniform;
    private final boolean ofSpecies;
    private final boolean movingJump;
    private double strongest;

    Signal(Expr shape, Decomposition decomposition, int[] nodes) {
        this.decomposition = decomposition;
        value = new Enclosure(List.of(shape));
        valueAndSlope = new Enclosure(List.of(shape, new Derivative(Variable.TIME).of(shape)));
        Set<Expr> ofPlace = Structure.partsUsing(List.of(shape), Variable.Kind.COORDINATE);
        ofSpecies = Structure.uses(shape, Variable.Kind.SPECIES);
        uniform = ofPlace.isEmpty() && !ofSpecies;
        movingJump = Structure.partsUsing(List.of(shape), Variable.Kind.TIME).stream()
                .anyMatch(part -> ofPlace.contains(part) && Structure.isJump(part));
        tree = new NodeTree(decomposition.space(), uniform ? new int[] {nodes[0]} : nodes);
        fixedSites = new SplittableRandom(0)
                .ints(uniform ? 1 : FIXED_SITES, 0, nodes.length)
                .map(i -> nodes[i])
                .distinct()
                .toArray();
    }

    /** Whether it jumps at a time that differs from place to place. */
    boolean isMovingJump() {
        return movingJump;
    }

    /** Whether it can be followed closely: it has no jumps but at events, and the species do not change it within a step. */
    boolean isSmooth() {
        return !movingJump && !ofSpecies;
    }

    /** Whether it is the same at every node. */
    boolean isUniform() {
        return uniform;
    }

    /** The largest magnitude that a search has found. */
    double strongest() {
        return strongest;
    }

    /** The signal at the nodes that matter in this stretch of time, with the species as they are now. */
    List<Trace> traces(Interval times, Vector values) {
        IntStream sites = Arrays.stream(fixedSites);
        return (uniform ? sites : IntStream.concat(IntStream.of(survey(times, values)), sites))
                .mapToObj(node -> trace(node, values))
                .toList();
    }

    private Trace trace(int node, Vector values) {

        double[] point = decomposition.space().point(node);
        double[] state = ofSpecies ? values.atNode(decomposition.position(node)) : new double[0];
        return new Trace(value, valueAndSlope, (variable, time) -> NodalSampler.valueOf(variable, point, time, state));
    }

    /** Seeks the strongest value over place and time by branch and bound, and returns its node. */
    int survey(Interval times, Vector values) {
        Interval[] ranges = ofSpecies ? values.ranges().toArray(Interval[]::new) : new Interval[0];
        PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(Box::bound)
                .thenComparingInt(Box::depth)
                .reversed());
        boxes.add(box(tree, times, 0, ranges));
        Peak peak = new Peak(0, tree.anyNode());
        for (int count = 0;
                count < MOST_BOXES && !boxes.isEmpty() && boxes.element().bound() > NEAR_ENOUGH * peak.size();
                count++) {
            Box box = boxes.remove();
            double size =
                    Math.abs(trace(box.nodes().anyNode(), values).at(box.times().middle()));
            peak = size > peak.size() ? new Peak(size, box.nodes().anyNode()) : peak;
            boxes.addAll(halves(box, ranges));
        }
        strongest = Math.max(strongest, peak.size());
        return peak.node();
    }

    private List<Box> halves(Box box, Interval[] ranges) {
        Interval times = box.times();
        boolean inTime = box.depth() % (decomposition.space().axes() + 1) == 0
                || box.nodes().halves().isEmpty();
        if (!inTime) {
            return box.nodes().halves().stream()
                    .map(half -> box(half, times, box.depth() + 1, ranges))
                    .toList();
        }
        return Stream.of(new Interval(times.low(), times.middle()), new Interval(times.middle(), times.high()))
                .filter(half -> half.width() > 0 && half.width() < times.width())
                .map(half -> box(box.nodes(), half, box.depth() + 1, ranges))
                .toList();
    }

    private Box box(NodeTree nodes, Interval times, int depth, Interval[] ranges) {
        Interval bounds = value.over(variable -> switch (variable.kind()) {
                    case TIME -> times;
                    case COORDINATE -> nodes.extent(variable.index());
                    default -> variable.isSpeciesValue() ? ranges[variable.index()] : Interval.of(0);
                })
                .get(0);
        return new Box(nodes, times, depth, bounds.magnitude());
    }
}
