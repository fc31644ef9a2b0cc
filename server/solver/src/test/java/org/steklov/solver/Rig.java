package org.steklov.solver;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.steklov.Cancellation;
import org.steklov.problem.Problem;
import org.steklov.result.Observer;
import org.steklov.solver.form.NodalForm;
import org.steklov.solver.form.WeakForm;
import org.steklov.solver.host.Memory;
import org.steklov.solver.krylov.Operator;
import org.steklov.solver.linear.LinearSolver;
import org.steklov.solver.linear.Prospects;
import org.steklov.solver.linear.Strategy;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.model.ModelReader;
import org.steklov.solver.nodal.Lumping;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.sparse.SparseMatrix.Product;
import org.steklov.solver.system.Constraints;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Team;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.time.Implicit;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Rows;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;
import org.steklov.solver.work.Work;

/** A problem's discrete system, for tests of one layer, with the dense algebra to judge it by. */
public record Rig(Problem problem, DiscreteSystem system) {
    /** One of the {@link Problems}, in so many subdomains. */
    public static Rig of(String overrides, int subdomains) {
        return of(Problems.of(overrides), subdomains, Team.alone(Work.SERIAL));
    }

    public static Rig of(Problem problem, int subdomains, Team team) {
        Space space = space(problem);
        Decomposition decomposition = Decomposition.of(space, List.of(subdomains), most -> team, Work.SERIAL);
        WeakForm weak = weakForm(problem, space);
        Constraints constraints = new Constraints(weak.model(), decomposition);
        Domain domain = new Domain(
                Domain.subdomainsOf(decomposition),
                constraints.unknowns(),
                constraints.bySubdomain(Work.SERIAL),
                Work.SERIAL);

        return new Rig(problem, new DiscreteSystem(domain, constraints, weak, new Monitor(Observer.NONE)));
    }

    public static Space space(Problem problem) {
        return Meshing.make(problem.mesh(), bytes -> {}, size -> {}, Cancellation.NEVER)
                .space();
    }

    public static WeakForm weakForm(Problem problem, Space space) {
        Discretization discretization =
                Discretization.of(space, problem.solver(), problem.time().isPresent());
        return new WeakForm(ModelReader.read(problem, space), discretization, Cancellation.NEVER);
    }

    public Domain domain() {
        return system.domain();
    }

    /** A function of a species and a point. */
    @FunctionalInterface
    public interface Field {
        double at(int species, double[] point);
    }

    public Vector interpolate(Field field) {
        Space space = domain().decomposition().space();
        Vector vector = system.newVector();
        Fields fields = new Fields(vector.layout());
        for (int node = 0; node < space.nodeCount(); node++) {
            for (int s = 0; s < domain().species(); s++) {
                fields.values()[domain().unknowns().at(node, s)] = field.at(s, space.point(node));
            }
        }
        vector.assign(fields);
        return vector;
    }

    public Vector uniform(double... levels) {
        return interpolate((s, point) -> levels[s]);
    }

    /** Between 0 and 1. */
    public Vector random(long seed) {
        return filled(
                system.newVector(),
                new Random(seed).doubles(domain().unknowns().layout().size()).toArray());
    }

    /** Assembles the Jacobian at the initial values, and returns that state. */
    public State linearize() {
        State state = system.atRest(0, system.initialValues());
        system.linearize(state, system.newVector());
        return state;
    }

    /** The Jacobian that was last assembled. */
    public SimpleMatrix jacobian() {
        return dense((x, y) -> system.multiply(Product.PLAIN, x, y), system.newVector());
    }

    public LinearSolver solver() {
        Memory memory = Memory.of(1L << 30);
        Strategy strategy = new Strategy(
                domain(),
                problem.solver(),
                problem.time().isPresent(),
                Prospects.startingWith(Prospects.Way.COUPLED),
                memory);
        return new LinearSolver(system, strategy, problem.solver().maxIterations(), memory);
    }

    /** Room for any equations at the nodes. */
    public static Lumping.Room ampleRoom() {
        return new Lumping.Room() {
            @Override
            public boolean claimAlone(NodalForm form) {
                return true;
            }

            @Override
            public boolean claimBesideFactors(NodalForm form) {
                return true;
            }
        };
    }

    /** Implicit steps at a cost that keeps them for what explicit ones cannot do. */
    public Implicit implicit() {
        LinearSolver solver = solver();
        return new Implicit(() -> solver, 1e9);
    }

    public Safeguards safeguards() {
        return Safeguards.install(system, system.initialValues(), problem.time());
    }

    /** An operator's matrix, from what it makes of each unit vector. */
    public static SimpleMatrix dense(Operator operator, Vector like) {
        int order = like.layout().size();
        SimpleMatrix matrix = new SimpleMatrix(order, order);
        for (int j = 0; j < order; j++) {
            Vector unit = like.zeros();
            unit.setAt(new int[] {j}, new double[] {1});
            Vector image = like.zeros();
            operator.apply(unit, image);
            matrix.setColumn(j, 0, array(image));
        }
        return matrix;
    }

    public static SimpleMatrix dense(SparseMatrix matrix) {
        return dense(
                (x, y) -> matrix.multiply(Product.PLAIN, array(x), y.here().values()),
                Rows.alone(matrix.layout(), Work.SERIAL).newVector());
    }

    /** The Schur complement on the unknowns from {@code first} up to {@code end}, which are a matrix's first or last. */
    public static SimpleMatrix schur(SimpleMatrix matrix, int first, int end) {
        int from = first == 0 ? end : 0;
        int to = first == 0 ? matrix.getNumRows() : first;
        SimpleMatrix eliminated =
                matrix.extractMatrix(from, to, from, to).solve(matrix.extractMatrix(from, to, first, end));
        return matrix.extractMatrix(first, end, first, end)
                .minus(matrix.extractMatrix(first, end, from, to).mult(eliminated));
    }

    public static double[] array(Vector vector) {
        return vector.fetch().values().clone();
    }

    public static SimpleMatrix column(Vector vector) {
        return new SimpleMatrix(array(vector));
    }

    public static Vector filled(Vector vector, double... values) {
        vector.setAt(IntStream.range(0, values.length).toArray(), values);
        return vector;
    }

    /** The norm of the difference between two matrices, over that of the true one. */
    public static double gap(SimpleMatrix actual, SimpleMatrix truth) {
        return actual.minus(truth).normF() / truth.normF();
    }
}
