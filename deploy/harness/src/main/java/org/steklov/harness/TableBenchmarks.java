package org.steklov.harness;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.IntBinaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.steklov.mesh.EdgeTable;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Mesh;
import org.steklov.mesh.Shapes;
import org.steklov.mesh.SimplexTable;
import org.steklov.util.Renumbering;

/** Each table that we keep of our own, beside the same job done with Eclipse Collections, on tetrahedra. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class TableBenchmarks {
    private static final int CORNERS = 4;

    private final Element element = new Element(3, 1);

    /** As large as a subdomain. */
    private final Mesh mesh = cube(10);

    private final int[] cells = mesh.cells();

    /** Simplices are numbered over all of a Gmsh file. */
    private final int[] cellsOfFile = cube(50).cells();

    private static Mesh cube(int across) {
        return Shapes.unitBlock(across, across, across);
    }

    /** Up to four vertices in ascending order, as a key. */
    private record Key(int a, int b, int c, int d) {
        static Key of(int[] vertices) {
            Arrays.sort(vertices);
            return new Key(vertices[0], vertices[1], vertices[2], vertices.length > 3 ? vertices[3] : -1);
        }
    }

    @Benchmark
    public int edgesOurs() {
        EdgeTable edges = new EdgeTable(mesh.vertexCount(), 2 * mesh.cellCount());
        return sumOverEdges(edges::add);
    }

    @Benchmark
    public int edgesLibrary() {
        LongIntHashMap edges = new LongIntHashMap(2 * mesh.cellCount());
        return sumOverEdges((a, b) -> edges.getIfAbsentPut((long) Math.min(a, b) << 32 | Math.max(a, b), edges.size()));
    }

    private int sumOverEdges(IntBinaryOperator number) {
        int sum = 0;
        for (int first = 0; first < cells.length; first += CORNERS) {
            for (int b = 1; b < CORNERS; b++) {
                for (int a = 0; a < b; a++) {
                    sum += number.applyAsInt(cells[first + a], cells[first + b]);
                }
            }
        }
        return sum;
    }

    @Benchmark
    public int simplicesOurs() {
        SimplexTable simplices = new SimplexTable(CORNERS, cellsOfFile.length / CORNERS);
        for (int first = 0; first < cellsOfFile.length; first += CORNERS) {
            simplices.add(cellsOfFile, first);
        }
        return simplices.size();
    }

    @Benchmark
    public int simplicesLibrary() {
        ObjectIntHashMap<Key> simplices = new ObjectIntHashMap<>(cellsOfFile.length / CORNERS);
        int[] vertices = new int[CORNERS];
        for (int first = 0; first < cellsOfFile.length; first += CORNERS) {
            System.arraycopy(cellsOfFile, first, vertices, 0, CORNERS);
            simplices.getIfAbsentPut(Key.of(vertices), simplices.size());
        }
        return simplices.size();
    }

    @Benchmark
    public int[] exposedFacesOurs() {
        return Faces.exposed(element, cells, mesh.vertexCount());
    }

    @Benchmark
    public int[] exposedFacesLibrary() {
        ObjectIntHashMap<Key> unmatched = new ObjectIntHashMap<>();
        int[] vertices = new int[CORNERS - 1];
        for (int i = 0; i < cells.length; i++) {
            int face = Faces.of(i / CORNERS, i % CORNERS);
            Faces.vertices(element, cells, face, vertices);
            Key key = Key.of(vertices);
            if (unmatched.removeKeyIfAbsent(key, -1) < 0) {
                unmatched.put(key, face);
            }
        }
        return unmatched.toSortedArray();
    }

    @Benchmark
    public int[] renumberingOurs() {
        return Renumbering.inPlace(cells.clone(), 2 * mesh.vertexCount());
    }

    @Benchmark
    public int[] renumberingLibrary() {
        int[] entries = cells.clone();
        IntIntHashMap numbers = new IntIntHashMap(2 * mesh.vertexCount());
        IntArrayList distinct = new IntArrayList(2 * mesh.vertexCount());
        for (int i = 0; i < entries.length; i++) {
            int number = numbers.getIfAbsentPut(entries[i], distinct.size());
            if (number == distinct.size()) {
                distinct.add(entries[i]);
            }
            entries[i] = number;
        }
        return distinct.toArray();
    }
}
