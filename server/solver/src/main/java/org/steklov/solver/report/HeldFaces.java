package org.steklov.solver.report;

import java.util.Arrays;
import org.steklov.mesh.Faces;
import org.steklov.solver.assembly.Turns;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.work.Work;

/** The faces on which one species has Dirichlet values, among which the amounts that enter at their nodes are divided. */
final class HeldFaces {
    private final int[] faces;
    private final int nodesOfACell;

    /** The nodes of a turned cell that lie on its face. */
    private final int[] onFace;

    /** By face, then by its node. */
    private final int[] positions;

    /** Likewise the face's share of the size of all those at the node. */
    private final double[] shares;

    /** The faces are ascending. */
    HeldFaces(int[] faces, Decomposition decomposition, Work work) {
        this.faces = faces;
        Space space = decomposition.space();
        nodesOfACell = space.element().nodes();
        onFace = space.element().faceNodes(0);
        positions = new int[faces.length * onFace.length];
        shares = new double[positions.length];
        int[][] turns = Turns.of(space.element());
        work.forRanges(faces.length, nodesOfACell, (from, to) -> {
            for (int i = from; i < to; i++) {
                // A face on the axis has no size.
                double size = Math.max(Double.MIN_NORMAL, space.surfaceOf(faces[i]));
                for (int k = 0; k < onFace.length; k++) {
                    int inCell = turns[Faces.corner(faces[i])][onFace[k]];
                    positions[i * onFace.length + k] =
                            decomposition.position(space.cells()[Faces.cell(faces[i]) * nodesOfACell + inCell]);
                    shares[i * onFace.length + k] = size;
                }
            }
        });
        double[] around = new double[faces.length == 0 ? 0 : decomposition.positionCount()];
        for (int at = 0; at < positions.length; at++) {
            around[positions[at]] += shares[at];
        }
        Arrays.setAll(shares, at -> shares[at] / around[positions[at]]);
    }

    int[] faces() {
        return faces;
    }

    /**
     * Each face's amount. It gets what the gradient there shows, and its share of the rest.
     *
     * @param shown by face, then by the node of its turned cell
     * @param left by position, the amounts that enter; those on the faces are taken out of it
     */
    double[] divide(double[] shown, double[] left) {
        double[] amounts = new double[faces.length];
        for (int i = 0; i < faces.length; i++) {
            for (int k = 0; k < onFace.length; k++) {
                double part = shown[i * nodesOfACell + onFace[k]];
                if (Double.isFinite(part)) {
                    amounts[i] += part;
                    left[positions[i * onFace.length + k]] -= part;
                }
            }
        }
        for (int at = 0; at < positions.length; at++) {
            amounts[at / onFace.length] += shares[at] * left[positions[at]];
        }
        for (int position : positions) {
            left[position] = 0;
        }
        return amounts;
    }
}
