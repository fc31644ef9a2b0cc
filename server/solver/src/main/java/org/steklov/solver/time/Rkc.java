package org.steklov.solver.time;

import org.steklov.solver.nodal.NodalSystem;
import org.steklov.solver.nodal.Planes;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;
import org.steklov.solver.work.Monitor;

/** Takes {@link Chebyshev} steps on a nodal system, a pass over the nodes for each stage. */
record Rkc(NodalSystem nodal, Monitor monitor, double end) {
    /** The rates at a state. The equations see no time after the end. */
    void rates(double time, Each<Planes> state, Each<Planes> rates) {
        nodal.rates(Math.min(time, end), state, rates);
        monitor.evaluation();
    }

    /** Steps from a state with these rates, into the {@code result}. The stages take turns in that and the spare. */
    void step(
            Chebyshev method,
            Stride stride,
            Each<Planes> start,
            Each<Planes> startRate,
            Each<Planes> result,
            Each<Planes> spare) {
        boolean endsOdd = method.stages() % 2 == 1;
        // Stage j overwrites stage j - 2, and the last must land in the result.
        Each<Planes> odd = endsOdd ? result : spare;
        Each<Planes> even = endsOdd ? spare : result;
        euler(start, method.time(1) * stride.length(), startRate, odd);
        for (int j = 2; j <= method.stages(); j++) {
            Each<Planes> last = j % 2 == 0 ? odd : even;
            Each<Planes> next = j % 2 == 0 ? even : odd;
            Each<Planes> older = j == 2 ? start : next;
            double time = Math.min(stride.at(method.time(j - 1)), end);
            nodal.impose(time, last);
            nodal.advance(
                    time,
                    method.stage(j, stride.length()),
                    new NodalSystem.Recurrence(start, startRate, older, last, next));
            monitor.evaluation();
        }
        nodal.impose(Math.min(stride.to(), end), result);
    }

    private void euler(Each<Planes> start, double length, Each<Planes> rates, Each<Planes> result) {
        nodal.rows()
                .run(own -> own.sweep((s, from, to) -> {
                    double[] values = start.here().of(s);
                    double[] rate = rates.here().of(s);
                    double[] moved = result.here().of(s);
                    for (int row = from; row < to; row++) {
                        moved[row] = values[row] + length * rate[row];
                    }
                }));
    }
}
