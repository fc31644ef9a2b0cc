package org.steklov.mesh.gmsh;

/** The node and element sections of format 2.2. */
final class Format2 implements Format {
    private final Cursor in;
    private final Contents contents;

    Format2(Cursor in, Contents contents) {
        this.in = in;
        this.contents = contents;
    }

    @Override
    public boolean read(String section) {
        switch (section) {
            case "Nodes" -> nodes(false);
            case "ParametricNodes" -> nodes(true);
            case "Elements" -> elements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void nodes(boolean parametric) {
        int count = in.count(in.size(), 4);
        in.beginData();
        contents.nodes.reserve(count);
        for (int i = 0; i < count; i++) {
            contents.tick();
            contents.nodes.addTag(tag(), in);
            contents.nodes.readPosition(in);
            if (parametric) {
                int entityDimension = in.integer();
                in.integer();
                in.skipReals(entityDimension < 3 ? entityDimension : 0);
            }
        }
    }

    private void elements() {
        int left = in.count(in.size(), 2);
        in.beginData();
        while (left > 0) {
            if (in.isBinary()) {
                ElementType type = ElementType.read(in);
                int count = in.count(in.integer(), 2);
                int labels = in.count(in.integer(), 1);
                for (int i = 0; i < count; i++) {
                    element(tag(), type, labels);
                }
                left -= count;
            } else {
                element(tag(), ElementType.read(in), in.count(in.integer(), 1));
                left--;
            }
        }
    }

    /** The first label is the physical group, or 0; the others are the entity and partitions. */
    private void element(long tag, ElementType type, int labels) {
        int physical = labels > 0 ? in.integer() : 0;
        for (int i = 1; i < labels; i++) {
            in.integer();
        }
        contents.readElement(in, this::tag, type, tag, physical == 0 ? new int[0] : new int[] {physical});
    }

    private long tag() {
        return in.isBinary() ? in.integer() : in.size();
    }
}
