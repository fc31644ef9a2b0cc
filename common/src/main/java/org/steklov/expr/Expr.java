package org.steklov.expr;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A real-valued expression. Subexpressions are shared, so walk one with a memo. Build them with {@link Algebra}. */
public sealed interface Expr extends Serializable {

    /** The length of the longest path to a leaf. */
    default int depth() {
        return 0;
    }

    default boolean is(double value) {
        return this instanceof Literal literal && literal.value() == value;
    }

    /** A number. */
    record Literal(double value) implements Expr {}

    /**
     * An input.
     *
     * @param index the axis, species or cell corner
     * @param part 0 for the value, or 1 plus the axis of a derivative; for the kinds given at nodes, the cell's node
     */
    record Variable(Kind kind, int index, int part) implements Expr {
        public static final Variable TIME = new Variable(Kind.TIME, 0, 0);

        /** What an input stands for. Users can write the first four; the rest serve the weak form. */
        public enum Kind {
            COORDINATE,
            TIME,
            SPECIES,
            /** A species' time derivative. */
            RATE,
            /** The derivative of a rate with respect to its species, which the time scheme sets. */
            SHIFT,
            /** A cell's barycentric coordinate. */
            BARYCENTRIC,
            /** A coordinate at one of a cell's corners. */
            NODE_COORDINATE,
            /** A species at one of a cell's nodes. */
            NODE_VALUE,
            /** A rate at one of a cell's nodes. */
            NODE_RATE,
            /** A value that is given at each node of the mesh. */
            WEIGHT,
            /** A function of time, which is worked out once for all nodes. */
            UNIFORM
        }

        /** Whether it is a species itself, and neither a derivative of one nor anything else. */
        public boolean isSpeciesValue() {
            return kind == Kind.SPECIES && part == 0;
        }

        public static Variable coordinate(int axis) {
            return new Variable(Kind.COORDINATE, axis, 0);
        }

        public static Variable weight(int index) {
            return new Variable(Kind.WEIGHT, index, 0);
        }

        public static Variable species(int index, int derivative) {
            return new Variable(Kind.SPECIES, index, derivative);
        }
    }

    /** An operation on arguments. Equality is identity, because comparing shared trees can take exponential time. */
    final class Call implements Expr {
        private static final long serialVersionUID = 1;

        private final Op op;

        @SuppressWarnings("serial") // A list from List.of is serializable.
        private final List<Expr> arguments;

        private final int depth;

        private final @Nullable Lookup lookup;

        Call(Op op, Expr... arguments) {
            this(op, null, arguments);
        }

        Call(Op op, @Nullable Lookup lookup, Expr[] arguments) {
            this.lookup = lookup;
            this.op = op;
            this.arguments = List.of(arguments);
            int deepest = 0;
            for (Expr argument : arguments) {
                deepest = Math.max(deepest, argument.depth());
            }
            depth = deepest + 1;
        }

        public Op op() {
            return op;
        }

        /** The data of a {@link Op#LOOKUP}. */
        public @Nullable Lookup lookup() {
            return lookup;
        }

        /** The same operation on other arguments, simplified. */
        Expr on(Expr... others) {
            return lookup == null ? Algebra.call(op, others) : Algebra.lookUp(lookup, List.of(others));
        }

        public List<Expr> arguments() {
            return arguments;
        }

        public Expr argument(int index) {
            return arguments.get(index);
        }

        @Override
        public int depth() {
            return depth;
        }
    }
}
