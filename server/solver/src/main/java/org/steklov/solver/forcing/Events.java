package org.steklov.solver.forcing;

import static java.util.Objects.requireNonNull;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.steklov.expr.Algebra;
import org.steklov.expr.Enclosure;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;

/** The times at which a condition on time alone changes, or a function of time has a corner. */
public final class Events {
    /** So many roundings after an event, its condition has settled. */
    private static final int SETTLING = 64;

    /** Stands for the time just after 0, whose own roundings are too small to compute with. */
    private static final double FIRST_MOMENT = 1e-100;

    /** The bounds that one search may take before it stops short. */
    private static final int MOST_PIECES = 5000;

    /** A condition that holds no search back by less than this share of its stretch cannot be bounded at all. */
    private static final double LEAST_PROGRESS = 1e-4;

    private final List<Watch> watches = new ArrayList<>();

    public Events(List<Expr> expressions) {
        Set<Expr> others = Structure.partsUsing(expressions, Variable.Kind.SPECIES);
        others.addAll(Structure.partsUsing(expressions, Variable.Kind.COORDINATE));
        others.addAll(Structure.partsUsing(expressions, Variable.Kind.RATE));
        List<Expr> conditions = Structure.partsUsing(expressions, Variable.Kind.TIME).stream()
                .filter(part -> !others.contains(part))
                .flatMap(part -> conditionOf(part).stream())
                .toList();
        Set<String> seen = new HashSet<>();
        conditions.stream()
                .filter(condition -> seen.add(new Program(List.of(condition)).listing()))
                .map(Watch::new)
                .forEach(watches::add);
    }

    private static Optional<Expr> conditionOf(Expr part) {
        if (!(part instanceof Call call)) {
            return Optional.empty();
        }
        return switch (call.op()) {
            case LESS, LESS_OR_EQUAL, FLOOR -> Optional.of(call);
            case MIN, MAX -> Optional.of(call(Op.LESS, call.argument(0), call.argument(1)));
            case ABS -> Optional.of(call(Op.LESS, call.argument(0), ZERO));
            case LOOKUP ->
                requireNonNull(call.lookup()).stretches().map(stretches -> Algebra.lookUp(stretches, call.arguments()));
            default -> Optional.empty();
        };
    }

    /** The first time that is clearly after this one, and so after any event at it. */
    public static double justAfter(double time) {
        return Math.max(FIRST_MOMENT, time + SETTLING * Math.ulp(time));
    }

    /** The last moment before the first event that is clearly after {@code time}, or {@code stop} if that is sooner. */
    public double next(double time, double stop) {
        double next = stop;
        for (Watch watch : watches) {
            next = Math.min(next, watch.next(justAfter(time), stop));
        }
        return next;
    }

    private static final class Watch {
        private final Enclosure condition;

        /** The condition is known not to change from the last search's start up to here. */
        private double clearUntil = Double.NEGATIVE_INFINITY;

        private int piecesLeft;

        Watch(Expr condition) {
            this.condition = new Enclosure(List.of(condition));
        }

        double next(double from, double stop) {
            if (clearUntil < from && from < stop) {
                piecesLeft = MOST_PIECES;
                double reached = search(from, stop, condition.at(time -> from));
                clearUntil = piecesLeft < 0 && reached - from < LEAST_PROGRESS * (stop - from) ? stop : reached;
            }
            return from < stop ? clearUntil : stop;
        }

        /** How far from {@code low}, where it is so, the condition keeps this truth. */
        private double search(double low, double high, double truth) {
            if (--piecesLeft < 0) {
                return low;
            }
            Interval bounds = condition.over(time -> new Interval(low, high)).get(0);
            double middle = low + (high - low) / 2;
            if (bounds.isPoint() || middle <= low || middle >= high) {
                return Double.compare(condition.at(time -> high), truth) == 0 ? high : low;
            }
            double reached = search(low, middle, truth);
            return reached < middle ? reached : search(middle, high, truth);
        }
    }
}
