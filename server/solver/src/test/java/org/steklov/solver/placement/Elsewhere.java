package org.steklov.solver.placement;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.steklov.expr.Interval;
import org.steklov.solver.Rig;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.LocalVector;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.SharedVector;
import org.steklov.solver.step.Step;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Row;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** A placement whose vectors are of a class that the solver does not know, and which counts each whole one that it asks for. */
final class Elsewhere implements Domain {
    private final Domain home;
    private int fetched;

    Elsewhere(Domain home) {
        this.home = home;
    }

    int wholeVectorsFetched() {
        return fetched;
    }

    private static Vector open(Vector handle) {
        return ((Handle) handle).stored;
    }

    private static State open(State state) {
        return new State(
                state.time(), open(state.values()), state.rates() == null ? null : open(state.rates()), state.shift());
    }

    @Override
    public Unknowns unknowns() {
        return home.unknowns();
    }

    @Override
    public Work work() {
        return home.work();
    }

    @Override
    public Vector newVector() {
        return new Handle(home.newVector());
    }

    @Override
    public Vector newInterfaceVector() {
        return new Handle(home.newInterfaceVector());
    }

    @Override
    public void copyInterface(Vector from, Vector to) {
        home.copyInterface(open(from), open(to));
    }

    @Override
    public <I extends Serializable, O extends Serializable> List<O> ask(Step<I, O> step, IntFunction<I> inputs) {
        return home.ask(step, inputs);
    }

    @Override
    public <O extends Serializable> List<O> inspect(Step<LocalState, O> step, State state) {
        return home.inspect(step, open(state));
    }

    @Override
    public List<Readings> assemble(Integrate step, State state, Vector sum) {
        return home.assemble(step, open(state), open(sum));
    }

    @Override
    public void assemble(Step<Nothing, LocalVector> step, Vector sum) {
        home.assemble(step, open(sum));
    }

    @Override
    public void assemble(Step<LocalVector, LocalVector> step, Vector x, Vector sum) {
        home.assemble(step, open(x), open(sum));
    }

    @Override
    public void assembleOnInterface(Step<SharedVector, SharedVector> step, Vector x, Vector sum) {
        home.assembleOnInterface(step, open(x), open(sum));
    }

    @Override
    public void updateInteriors(Step<LocalVector, LocalVector> step, Vector x) {
        home.updateInteriors(step, open(x));
    }

    private final class Handle implements Vector {
        private final Vector stored;

        Handle(Vector stored) {
            this.stored = stored;
        }

        @Override
        public Layout layout() {
            return stored.layout();
        }

        @Override
        public double[] distances(Vector x) {
            return stored.distances(open(x));
        }

        @Override
        public Vector zeros() {
            return new Handle(stored.zeros());
        }

        @Override
        public void fill(double value) {
            stored.fill(value);
        }

        @Override
        public void set(Vector x) {
            stored.set(open(x));
        }

        @Override
        public void setScaled(double a, Vector x) {
            stored.setScaled(a, open(x));
        }

        @Override
        public void setSum(double a, Vector x, double b, Vector y) {
            stored.setSum(a, open(x), b, open(y));
        }

        @Override
        public void add(double a, Vector x) {
            stored.add(a, open(x));
        }

        @Override
        public void raiseToMagnitudeOf(Vector x) {
            stored.raiseToMagnitudeOf(open(x));
        }

        @Override
        public void setAt(int[] unknowns, double[] values) {
            stored.setAt(unknowns, values);
        }

        @Override
        public double dot(Vector x) {
            return stored.dot(open(x));
        }

        @Override
        public double norm() {
            return stored.norm();
        }

        @Override
        public double[] norms() {
            return stored.norms();
        }

        @Override
        public double[] norms(Vector divisors) {
            return stored.norms(open(divisors));
        }

        @Override
        public double[] largest() {
            return stored.largest();
        }

        @Override
        public List<Interval> ranges() {
            return stored.ranges();
        }

        @Override
        public double at(Row row) {
            return stored.at(row);
        }

        @Override
        public void setEach(Formula formula) {
            stored.setEach(formula);
        }

        @Override
        public Rows rows() {
            return stored.rows();
        }

        /** A copy, as from another machine, so that a change made through it would be lost. */
        @Override
        public Fields fetch() {
            fetched += layout().equals(unknowns().layout()) ? 1 : 0;
            return stored.copy().fetch();
        }

        @Override
        public void edit(Consumer<Fields> change) {
            Fields copy = fetch();
            change.accept(copy);
            Rig.filled(stored, copy.values());
        }
    }
}
