package org.steklov.solver.nodal;

/** The rates that a transport gives, {@code -matrix / volume}, by rows in a {@link NodeOrder}, without the diagonal. */
record RateRows(SummedRows matrix, double[] volumes, NodeOrder order) {
    int size() {
        return order.size();
    }

    int length(int row) {
        return matrix.length(order.positionOf(row));
    }

    int column(int row, int k) {
        return order.rowOf(matrix.column(order.positionOf(row), k));
    }

    double weight(int row, int k) {
        int position = order.positionOf(row);
        return -matrix.value(position, k) / volumes[position];
    }
}
