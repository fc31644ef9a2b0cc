package org.steklov.mesh.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.steklov.Cancellation;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.mesh.Mesh;
import org.steklov.util.Decoding;

/** Reads Gmsh meshes: formats 2.2 and 4.1, text or binary, plain or gzipped. */
public final class GmshReader {
    /** The warning about a file that pairs its sides, which is of no use once the problem joins them. */
    public static final String PERIODIC =
            "the mesh's $Periodic section is ignored, so its sides are ordinary boundaries; mesh.periodic joins them";

    static final String KEY = "mesh.file";

    private static final Pattern GEOMETRY =
            Pattern.compile("\\b(Point|Line|Circle|Rectangle|Disk|Box|Sphere|Cylinder|SetFactory)\\s*\\(");
    private static final String SAVE_AGAIN = "; save it with gmsh -save -format msh41";

    private GmshReader() {}

    /** The mesh in a file's bytes, which {@link #unpack} has seen. {@code name} is for messages only. */
    public static Mesh read(String name, byte[] bytes, Consumer<String> warnings, Cancellation cancellation) {
        String label = Text.printable(name);
        Cursor in = new Cursor(label, undoEditor(bytes));
        Contents contents = new Contents(cancellation);
        Format format = null;
        for (Optional<String> next = in.nextSection(); next.isPresent(); next = in.nextSection()) {
            String section = next.get();
            if (section.equals("MeshFormat")) {
                if (format != null) {
                    throw in.error("the file holds a second mesh; merge the two in Gmsh");
                }
                format = header(in, contents);
            } else if (section.equals("PhysicalNames")) {
                names(in, contents);
            } else if (format == null && !section.equals("Comments")) {
                break;
            } else if (format == null || !format.read(section)) {
                if (section.equals("Periodic")) {
                    contents.warnings.add(PERIODIC);
                }
                in.skipSection();
                continue;
            }
            in.endSection();
        }
        if (format == null) {
            throw SteklovException.badInput(KEY, label + whatElse(name, bytes));
        }
        Mesh mesh = new MeshBuilder(label, contents, cancellation).build();
        contents.warnings.forEach(warnings);
        return mesh;
    }

    /** An ASCII mesh that an editor saved as UTF-16, or with bare carriage returns, as Gmsh would have written it. */
    private static byte[] undoEditor(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 16), StandardCharsets.ISO_8859_1);
        boolean wide = start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff");
        boolean bareReturns = start.contains("$MeshFormat\r") && !start.contains("\n");
        return wide || bareReturns
                ? Decoding.text(bytes).replaceAll("\r\n?", "\n").getBytes(UTF_8)
                : bytes;
    }

    /** The file's length once unpacked, found without holding it. */
    public static long unpackedLength(String name, byte[] bytes, long most, Cancellation cancellation) {
        if (!isGzip(bytes)) {
            return bytes.length;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] block = new byte[1 << 16];
            long length = 0;
            for (int read = 0; read >= 0 && length <= most; read = in.read(block)) {
                cancellation.check();
                length += read;
            }
            return length;
        } catch (IOException e) {
            throw damaged(name);
        }
    }

    /** The bytes themselves, or their content if they are gzipped. */
    public static byte[] unpack(String name, byte[] bytes, Cancellation cancellation) {
        if (!isGzip(bytes)) {
            return bytes;
        }
        long length = unpackedLength(name, bytes, Limit.MESH_BYTES.most(), cancellation);
        Limit.MESH_BYTES.check(KEY, (double) length);
        byte[] content = new byte[(int) length];
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            for (int at = 0;
                    at < content.length;
                    at += in.readNBytes(content, at, Math.min(1 << 24, content.length - at))) {
                cancellation.check();
            }
            return content;
        } catch (IOException e) {
            throw damaged(name);
        }
    }

    private static boolean isGzip(byte[] bytes) {
        return bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
    }

    private static SteklovException damaged(String name) {
        return SteklovException.badInput(KEY, Text.printable(name) + ": the gzip archive is cut short or damaged");
    }

    private static Format header(Cursor in, Contents contents) {
        String version = in.word();
        boolean binary = in.integer() != 0;
        int sizeBytes = in.integer();
        boolean second = version.equals("2") || version.startsWith("2.");
        if (!second && !version.equals("4.1")) {
            throw in.error("format " + Text.quote(version) + " is not supported, only 2.2 and 4.1" + SAVE_AGAIN);
        }
        if (binary) {
            if (sizeBytes != 8 && (second || sizeBytes != 4)) {
                throw in.error("a data size of " + sizeBytes + " is not supported" + SAVE_AGAIN);
            }
            in.declareBinary(sizeBytes);
        }
        return second ? new Format2(in, contents) : new Format4(in, contents);
    }

    private static void names(Cursor in, Contents contents) {
        int count = in.count(in.size(), 3);
        Limit.GROUPS.check(KEY, count);
        for (int i = 0; i < count; i++) {
            int dimension = in.integer();
            int number = in.integer();
            if (dimension < 0 || dimension > 3) {
                throw in.error("a group has dimension " + dimension);
            }
            String name = Decoding.text(in.line()).strip().replaceAll("^\"|\"$", "");
            contents.byDimension.get(dimension).names.put(Math.abs(number), name);
        }
    }

    private static String whatElse(String name, byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 8192), ISO_8859_1);
        if (name.toLowerCase(Locale.ROOT).endsWith(".geo")
                || GEOMETRY.matcher(start).find()) {
            return " is a Gmsh geometry (.geo), not a mesh; mesh it with gmsh -2 or gmsh -3, and name the .msh file";
        }
        Optional<String> advice = OtherFormats.advice(name, start);
        if (advice.isPresent() && bytes.length > 0) {
            return advice.get();
        }
        if (start.replace("\0", "").contains("$MeshFormat") && start.contains("$\0")) {
            return " is saved as UTF-16; save it as UTF-8, or again from Gmsh";
        }
        return bytes.length == 0
                ? " is empty"
                : " is not a Gmsh mesh of format 2.2 or 4.1: it does not start with $MeshFormat. If Gmsh opens it"
                        + SAVE_AGAIN.replace(';', ',');
    }
}
