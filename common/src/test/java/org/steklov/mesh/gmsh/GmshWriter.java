package org.steklov.mesh.gmsh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes the unit square, as two triangles with one named edge, in Gmsh's formats. Its tags have gaps, and node 99 is unused. */
final class GmshWriter {
    private static final int[] TAGS = {40, 7, 99, 12, 3};
    private static final double[][] POINTS = {{0, 0}, {1, 0}, {5, 5}, {1, 1}, {0, 1}};

    private final ByteBuffer out = ByteBuffer.allocate(4096);
    private final boolean binary;
    private final int sizeBytes;

    GmshWriter(boolean binary, int sizeBytes, ByteOrder order) {
        this.binary = binary;
        this.sizeBytes = sizeBytes;
        out.order(order);
    }

    private GmshWriter text(String text) {
        out.put(text.getBytes(UTF_8));
        return this;
    }

    private GmshWriter ints(int... values) {
        Arrays.stream(values).forEach(value -> put(value + " ", () -> out.putInt(value)));
        return this;
    }

    private GmshWriter sizes(int... values) {
        Arrays.stream(values)
                .forEach(
                        value -> put(value + " ", sizeBytes == 4 ? () -> out.putInt(value) : () -> out.putLong(value)));
        return this;
    }

    private GmshWriter reals(double... values) {
        Arrays.stream(values).forEach(value -> put(value + " ", () -> out.putDouble(value)));
        return this;
    }

    private void put(String ascii, Runnable raw) {
        if (binary) {
            raw.run();
        } else {
            text(ascii);
        }
    }

    private GmshWriter line() {
        return binary ? this : text("\n");
    }

    private void header(String version) {
        text("$MeshFormat\n" + version + (binary ? " 1 " : " 0 ") + sizeBytes + "\n");
        if (binary) {
            ints(1).text("\n");
        }
        text(
                "$EndMeshFormat\n$PhysicalNames\n2\n1 5 \"côté bas\"\n2 6 \"plate\"\n$EndPhysicalNames\n$Unheard\nof\n$EndUnheard\n");
    }

    byte[] version2() {
        header("2.2");
        text("$Nodes\n5\n");
        for (int i = 0; i < TAGS.length; i++) {
            ints(TAGS[i]).reals(POINTS[i][0], POINTS[i][1], 0).line();
        }
        text("\n$EndNodes\n$Elements\n3\n");
        int[][] elements = {{1, 5, 1, 40, 7}, {2, 6, 1, 40, 7, 12}, {2, 6, 1, 40, 3, 12}};
        for (int i = 0; i < elements.length; i++) {
            ints(binary ? new int[] {elements[i][0], 1, 2, i + 1} : new int[] {i + 1, elements[i][0], 2});
            ints(Arrays.copyOfRange(elements[i], 1, elements[i].length)).line();
        }
        return finish();
    }

    byte[] version4() {
        header("4.1");
        text("$Entities\n").sizes(0, 1, 1, 0).line();
        for (int group : new int[] {5, 6}) {
            ints(1).reals(0, 0, 0, 1, 1, 0).sizes(1).ints(group).sizes(0).line();
        }
        text("\n$EndEntities\n$Nodes\n")
                .sizes(1, 5, 3, 99)
                .line()
                .ints(2, 1, 0)
                .sizes(5)
                .line()
                .sizes(TAGS)
                .line();
        Arrays.stream(POINTS).forEach(point -> reals(point[0], point[1], 0).line());
        text("\n$EndNodes\n$Elements\n").sizes(2, 3, 1, 3).line();
        ints(1, 1, 1).sizes(1).line().sizes(1, 40, 7).line();
        ints(2, 1, 2)
                .sizes(2)
                .line()
                .sizes(2, 40, 7, 12)
                .line()
                .sizes(3, 40, 3, 12)
                .line();
        return finish();
    }

    private byte[] finish() {
        text("\n$EndElements\n");
        return Arrays.copyOf(out.array(), out.position());
    }
}
