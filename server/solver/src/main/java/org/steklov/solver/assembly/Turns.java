package org.steklov.solver.assembly;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.steklov.mesh.Element;

/** The ways to turn a cell so that a given face lies opposite its first corner, where a face's kernel expects it. */
public final class Turns {
    private static final Map<Element, int[][]> KNOWN = new ConcurrentHashMap<>();

    private Turns() {}

    /** For each corner, the cell's nodes after that corner has changed places with the first. */
    public static int[][] of(Element element) {
        return KNOWN.computeIfAbsent(element, Turns::make);
    }

    private static int[][] make(Element element) {
        int[][] turns = new int[element.corners()][element.nodes()];
        for (int corner = 0; corner < turns.length; corner++) {
            int[] turn = turns[corner];
            Arrays.setAll(turn, node -> node);
            turn[0] = corner;
            turn[corner] = 0;
            for (int edge = 0; element.corners() + edge < turn.length; edge++) {
                turn[element.corners() + edge] =
                        element.midpoint(turn[Element.corner(edge, 0)], turn[Element.corner(edge, 1)]);
            }
        }
        return turns;
    }
}
