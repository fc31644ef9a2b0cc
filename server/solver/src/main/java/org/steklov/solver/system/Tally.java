package org.steklov.solver.system;

import static org.steklov.solver.subdomain.Steps.Integrate.WATCH_LENGTH;

import java.util.Arrays;
import java.util.Optional;
import org.steklov.Text;
import org.steklov.solver.form.Form;
import org.steklov.solver.work.Buffer;

/** A form's totals and watches, over all subdomains. */
public final class Tally {
    private final Form form;
    private final int dimension;
    private final int length;
    private final double[] bySubdomain;

    Tally(Form form, int dimension, int subdomains) {
        this.form = form;
        this.dimension = dimension;
        length = form.totals() + WATCH_LENGTH * form.watches();
        bySubdomain = new double[length * subdomains];
    }

    void take(Buffer out, int subdomain) {
        System.arraycopy(out.values(), out.length() - length, bySubdomain, subdomain * length, length);
    }

    public double total(int index) {
        double sum = 0;
        for (int at = index; at < bySubdomain.length; at += length) {
            sum += bySubdomain[at];
        }
        return sum;
    }

    /** The place at which a watched value is most negative, if it is negative anywhere. */
    public Optional<String> negative(int watch) {
        return worst(watch, (value, least) -> value < least);
    }

    /** A place at which a watched value is NaN. */
    public Optional<String> undefined(int watch) {
        return worst(watch, (value, least) -> Double.isNaN(value));
    }

    private interface Comparison {
        boolean isWorse(double value, double least);
    }

    private Optional<String> worst(int watch, Comparison comparison) {
        int worst = -1;
        for (int at = form.totals() + WATCH_LENGTH * watch; at < bySubdomain.length; at += length) {
            if (comparison.isWorse(bySubdomain[at], worst < 0 ? 0 : bySubdomain[worst])) {
                worst = at;
            }
        }
        return worst < 0
                ? Optional.empty()
                : Optional.of(Text.point(Arrays.copyOfRange(bySubdomain, worst + 1, worst + 1 + dimension)));
    }
}
