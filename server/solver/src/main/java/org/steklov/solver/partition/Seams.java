package org.steklov.solver.partition;

import java.util.Arrays;
import java.util.BitSet;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** Where a periodic mesh is joined. A node on a seam is one with its images, which keep their own coordinates. */
public final class Seams {
    public static final Seams NONE = new Seams(new int[0], new IntIntHashMap());

    private final int[] faces;
    private final IntIntHashMap originals = new IntIntHashMap();
    private final BitSet nodes = new BitSet();

    /**
     * @param faces the {@linkplain org.steklov.mesh.Faces faces} of both sides
     * @param opposites for each node of a far side, that of the near one, which may itself be an image along another axis
     */
    public Seams(int[] faces, IntIntHashMap opposites) {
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
        return new Seams(otherFaces, originals);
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
