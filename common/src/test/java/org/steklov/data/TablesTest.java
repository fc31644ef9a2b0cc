package org.steklov.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.expr.Interval;
import org.steklov.expr.Lookup;
import org.steklov.mesh.Bounds;
import org.steklov.problem.DataFile;

/** CSV files as people save them. */
class TablesTest {
    private static final Bounds NO_MESH = new Bounds(new double[] {0}, new double[] {1});

    private static Lookup read(DataFile.Builder file) {
        return DataFiles.read("k", file.build(), NO_MESH, Cancellation.NEVER);
    }

    private static DataFile.Builder file(String text) {
        return DataFile.of("k.csv", text.getBytes(UTF_8));
    }

    private static void requireTheTable(Lookup table) {
        assertThat(DoubleStream.of(-9, 0.5, 1, 1.5, 1200, 1e9).map(x -> table.at(x, 0, 0)))
                .containsExactly(-2.0, -2.0, 0.25, 2.5, 7.0, 7.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,-2\n1.5,2.5\n1200,7",
                "T;k\r\n0,5;-2\r\n1,5;2,5\r\n1200;7\r\n",
                "T;k\r0,5;-2\r1,5;2,5\r1.200,0;7\r",
                "Steel 316, measured;;\n;;\nT (K);k [W/m K];\n1,5;2,5;\n;;\n1 200;7;\n0,5;−2;\n",
                "T,k\nK,W/(m K)\n\"1,200.00\",7\n5E-01,-2\n\n1.5,+2.5\n1.5,2.5\nSource: our lab",
                "\"T\",\"k\"\n\"0,5\",\"-2\"\n\"1,5\",\"2,5\"\n\"1200\",\"7\"",
                "0.5, -2\n1.5, 2.5\n1200, 7",
                "5.0D-01 -2\n1.5D+00 2.5\n1.2D3 7",
                "sep=;\n0.5;-2\n1.5;2.5\n1'200;7",
                "# T k\n  0.5   -2\n# a comment\n  1.5\t2.5\n1.2e3 7\n",
                "\tT\tk\n\t0,5\t-2\n\t1,5\t2,5\n\t1200\t7"
            })
    void isReadHoweverItWasSaved(String text) {
        requireTheTable(read(file(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
    void andInAnyUsualEncoding(String charset) {
        String text = (charset.equals("UTF-8") ? "\uFEFF" : "")
                + "T (°C)\trun\tλ\n0,5\ta\t-2\n1,5\tb\t2,5\n1200\tc\t7\n".replace("λ", "µ");
        requireTheTable(read(
                DataFile.of("k.csv", text.getBytes(Charset.forName(charset))).columns("T (°C)", "µ")));
    }

    @ParameterizedTest
    @CsvSource({"T (K), k [W/m/K]", "T, k", "3, 1"})
    void columnsGoByHeadingOrNumber(String x, String y) {
        requireTheTable(read(
                file("k [W/m/K],rho,T (K)\n-2,9,0.5\n2.5,,1.5\n,4,\n7,9,1200").columns(x, y)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"# T k c", "#\tT\tk\tc", "T [K] k [W/m K] c (J/kg)", "2024 3\nT k c", "# k vs T\n# T k c"})
    void aMarkOrAUnitIsNoHeading(String header) {
        String rows = "\n0.5 -2 9\n1.5 2.5 9\n1200 7 9";
        requireTheTable(read(file(header + (header.contains("\t") ? rows.replace(' ', '\t') : rows))
                .columns("T", "k")));
    }

    @Test
    void spacesMustShowWhichCellIsInWhichColumn() {
        assertThatThrownBy(() -> read(file("Time s  Temp K\n1 2\n3 4").columns("Time", "Temp")))
                .hasMessageContaining("4 headings for 2 columns");
        assertThatThrownBy(() -> read(file("T k c\n1 2 3\n2   4").columns("T", "k")))
                .hasMessageContaining("line 3: it has fewer cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"T,k\n0.5,-2,start\n1.5,2.5\n1200,7", "T k\n0.5 -2 # run 1\n1.5 2.5\n1200 7"})
    void aRowMayEndInARemark(String text) {
        requireTheTable(read(file(text).columns("T", "k")));
    }

    @Test
    void aSpaceAfterACommaIsNoSeparator() {
        assertThat(read(file("0, 1.250\n10, 2.250")).at(10, 0, 0)).isEqualTo(2.25);
    }

    @Test
    void aNumberThatReadsTwoWaysNeedsTheDecimalSign() {
        String text = "1\t1.250\n2\t1.750";
        assertThatThrownBy(() -> read(file(text))).hasMessageContainingAll("line 1", "'1.250'", "decimal =");
        assertThat(read(file(text).decimal(".")).at(1.5, 0, 0)).isEqualTo(1.5);
        assertThat(read(file(text).decimal(",")).at(1.5, 0, 0)).isEqualTo(1500);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "T,k/1,2/2,n.a./3,4 | line 3: 'n.a.' is not a number",
                "T,k/1,2x/2,3/3,4 | line 2: '2x' is not a number",
                "T,k/1,2/#REF!,3/3,4 | line 3: '#REF!' is not a number",
                "T,k/1,2/#####,3/3,4 | line 3: '#####' is not a number",
                "500;1/1,000;2 | line 2: '1,000' may have a decimal sign or one for thousands",
                "T,k/1,2/2,/3,4 | line 3: column 2 is empty",
                "1,2/3,4/1,5 | line 3: 1 has the value 5 here, and 2 in line 1",
                "T,k/1,5,2,5/2,5,3,5 | line 2: there are 4 columns",
                "T,k/1,2/2,3,5 | line 3: it has more cells",
                "1;2,5/2;3.5 | line 2: '3.5' does not have the table's decimal sign",
                "1,1e999/2,3 | line 1: '1e999' is too large",
                "T,k/1,2 | at least two",
                "T,k/1 K,2 W | units belong in the header",
                "/ | it is empty"
            })
    void whatIsNoTableIsRefusedWithItsLine(String text, String cause) {
        SteklovException error =
                catchThrowableOfType(SteklovException.class, () -> read(file(text.replace('/', '\n'))));
        assertThat(error.key()).isEqualTo("data.k.file");
        assertThat(error).hasMessageContaining(cause);
    }

    @Test
    void aMistypedHeadingGetsTheNearest() {
        assertThatThrownBy(() -> read(file("time,dose\n1,2\n3,4").columns("time", "dos")))
                .hasMessageContaining("'dose'");
    }

    @Test
    void aTableOverTheLimitIsNotRead() {
        DataFile large = DataFile.of("k.csv", new byte[40_000_000]).build();
        assertThatThrownBy(() -> DataFiles.bytes(Map.of("k", large))).hasMessageContaining("limit");
        assertThatThrownBy(() -> read(file("1,2\n".repeat(1_100_000)))).hasMessageContaining("limit of 1,000,000");
    }

    @Test
    void theBoundsOverAStretchAreThoseOfItsValues() {
        Lookup table = read(file("0,1\n1,5\n2,-3\n3,0"));
        assertThat(table.over(new Interval(0.5, 2.5), Interval.of(0), Interval.of(0)))
                .isEqualTo(new Interval(-3, 5));
        assertThat(table.over(new Interval(-1, 0.5), Interval.of(0), Interval.of(0)))
                .isEqualTo(new Interval(1, 3));
        assertThat(table.slope(0).orElseThrow().at(1.2, 0, 0)).isEqualTo(-8);
    }

    @Test
    void aMutatedFileIsReadOrRefused() {
        Random random = new Random(6);
        String alphabet = ",;.\"\t\n #e-0\0";
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder("Title\nT;k\n1;2,5\n2;3,5\n4;1e3\n");
            text.setCharAt(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                assertThat(read(file(text.toString())).at(3, 0, 0)).isFinite();
            } catch (SteklovException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 900);
    }
}
