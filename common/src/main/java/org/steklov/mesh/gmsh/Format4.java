package org.steklov.mesh.gmsh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** The entity, node and element sections of format 4.1. */
final class Format4 implements Format {
    private static final int[] NONE = {};
    private static final int MOST_GROUPS_OF_AN_ENTITY = 256;

    private record Entity(int dimension, int tag) {}

    private final Cursor in;
    private final Contents contents;
    private final Map<Entity, int[]> physicals = new HashMap<>();
    private boolean elementsRead;

    Format4(Cursor in, Contents contents) {
        this.in = in;
        this.contents = contents;
    }

    @Override
    public boolean read(String section) {
        switch (section) {
            case "Entities" -> entities(false);
            case "PartitionedEntities" -> entities(true);
            case "Nodes" -> nodes();
            case "Elements" -> elements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void entities(boolean partitioned) {
        if (elementsRead) {
            throw in.error("the entities must come before the elements");
        }
        in.beginData();
        if (partitioned) {
            in.size();
            int ghosts = in.count(in.size(), 2);
            for (int i = 0; i < 2 * ghosts; i++) {
                in.integer();
            }
        }
        int[] counts = new int[4];
        Arrays.setAll(counts, dimension -> in.count(in.size(), 5));
        contents.hasSurfaces |= counts[2] > 0;
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                entity(dimension, partitioned);
            }
        }
    }

    private void entity(int dimension, boolean partitioned) {
        int tag = in.integer();
        int parentDimension = dimension;
        if (partitioned) {
            parentDimension = in.integer();
            in.integer();
            integers();
        }
        in.skipReals(dimension == 0 ? 3 : 6);
        int[] groups = integers();
        if (groups.length > MOST_GROUPS_OF_AN_ENTITY) {
            throw in.error(
                    "entity " + tag + " is in more physical groups than the limit of " + MOST_GROUPS_OF_AN_ENTITY);
        }
        if (dimension > 0) {
            integers();
        }
        // A seam between partitions inherits the tags of the region that it runs through, which are not its own.
        physicals.put(new Entity(dimension, tag), parentDimension == dimension ? groups : NONE);
    }

    private int[] integers() {
        int[] values = new int[in.count(in.size(), 1)];
        Arrays.setAll(values, i -> in.integer());
        return values;
    }

    private void nodes() {
        in.beginData();
        int blocks = in.count(in.size(), 4);
        contents.nodes.reserve(in.count(in.size(), 4));
        skipTagRange();
        for (int block = 0; block < blocks; block++) {
            int dimension = in.integer();
            in.integer();
            boolean parametric = in.integer() != 0;
            int count = in.count(in.size(), 4);
            contents.nodes.reserve(count);
            for (int i = 0; i < count; i++) {
                contents.nodes.addTag(in.size(), in);
            }
            for (int i = 0; i < count; i++) {
                contents.tick();
                contents.nodes.readPosition(in);
                in.skipReals(parametric ? dimension : 0);
            }
        }
    }

    private void elements() {
        elementsRead = true;
        in.beginData();
        int blocks = in.count(in.size(), 4);
        long promised = in.size();
        skipTagRange();
        for (int block = 0; block < blocks; block++) {
            Entity entity = new Entity(in.integer(), in.integer());
            ElementType type = ElementType.read(in);
            if (type.shape().dimension != entity.dimension()) {
                throw in.error("a block of dimension " + entity.dimension() + " holds elements of dimension "
                        + type.shape().dimension);
            }
            int count = in.count(in.size(), 1 + type.nodes());
            int[] groups = physicals.getOrDefault(entity, NONE);
            contents.reserve(type, count);
            LongSupplier nodeTag = in::size;
            for (int i = 0; i < count; i++) {
                contents.readElement(in, nodeTag, type, in.size(), groups);
            }
            promised -= count;
        }
        if (promised != 0) {
            throw in.error("the blocks do not hold the number of elements that the section promises");
        }
    }

    private void skipTagRange() {
        in.size();
        in.size();
    }
}
