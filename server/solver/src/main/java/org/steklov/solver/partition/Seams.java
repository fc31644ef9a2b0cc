package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.steklov.mesh.Faces;

/** Where a periodic mesh is joined. A node on a seam is one with its images, which keep their own coordinates. */
public final class Seams {
    public static final Seams NONE = new Seams(new int[0], new IntIntHashMap(), new IntIntHashMap());

    private final int[] faces;
    private final IntIntHashMap twins;
    private final IntIntHashMap originals = new IntIntHashMap();
    private final BitSet nodes = new BitSet();

    /**
     * @param faces the {@linkplain Faces faces} of both sides
     * @param opposites for each node of a far side, that of the near one, which may itself be an image along another axis
     * @param twins for each face that has one, the face of the opposite side
     */
    public Seams(int[] faces, IntIntHashMap opposites, IntIntHashMap twins) {
        this.twins = twins;
        this.faces = Arrays.stream(faces).sorted().toArray();
        opposites.forEachKey(image -> {
            int original = image;
            while (opposites.containsKey(original)) {
                original = opposites.get(original);
            }
            originals.put(image, original);
            nodes.set(image);
            nodes.set(original);
        });
    }

    /** The same nodes, as the seams of other cells. */
    Seams with(int[] otherFaces) {
        return new Seams(otherFaces, originals, new IntIntHashMap());
    }

    /** Ascending; not to be changed. */
    public int[] faces() {
        return faces;
    }

    public int imageCount() {
        return originals.size();
    }

    public boolean holdsFace(int face) {
        return Arrays.binarySearch(faces, face) >= 0;
    }

    /** The same face as the cell beyond the seam has it, if it is on one and both sides are divided alike. */
    public OptionalInt twin(int face) {
        return twins.containsKey(face) ? OptionalInt.of(twins.get(face)) : OptionalInt.empty();
    }

    /** The faces that have a cell of one set on their own side, and one of another beyond the seam. */
    public IntStream facesBetween(IntPredicate own, IntPredicate beyond) {
        return Arrays.stream(faces)
                .filter(face -> own.test(Faces.cell(face))
                        && twins.containsKey(face)
                        && beyond.test(Faces.cell(twins.get(face))));
    }

    public boolean holdsNode(int node) {
        return nodes.get(node);
    }

    /** The node that stands for this one, which is mostly itself. */
    public int original(int node) {
        return nodes.get(node) ? originals.getIfAbsent(node, node) : node;
    }

    /** Clears each image whose original is among the nodes too. */
    public void dropImages(BitSet some) {
        originals.forEachKeyValue((image, original) -> {
            if (some.get(original)) {
                some.clear(image);
            }
        });
    }
}
