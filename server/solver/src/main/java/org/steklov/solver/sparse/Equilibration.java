package org.steklov.solver.sparse;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** Ruiz's scaling of a small matrix, which brings the largest entry of each row and column near 1, and so takes the species' units out of it. */
public record Equilibration(double[] rows, double[] columns) {
    /** Each sweep halves the decades that are left. */
    private static final int SWEEPS = 10;

    public static Equilibration of(SimpleMatrix matrix) {
        int order = matrix.getNumRows();
        Equilibration scaling = new Equilibration(new double[order], new double[order]);
        Arrays.fill(scaling.rows, 1);
        Arrays.fill(scaling.columns, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            SimpleMatrix scaled = matrix.copy();
            scaling.applyTo(scaled);
            for (int i = 0; i < order; i++) {
                scaling.rows[i] /= root(scaled.getRow(i));
                scaling.columns[i] /= root(scaled.getColumn(i));
            }
        }
        return scaling;
    }

    private static double root(SimpleMatrix line) {
        return line.elementMaxAbs() > 0 ? Math.sqrt(line.elementMaxAbs()) : 1;
    }

    public void applyTo(SimpleMatrix matrix) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                matrix.set(i, j, rows[i] * matrix.get(i, j) * columns[j]);
            }
        }
    }
}
