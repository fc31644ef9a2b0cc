package org.steklov.cluster;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.steklov.SteklovException;
import org.steklov.solver.Solver;

/** Tells one build of Steklov from another. Members send one another closures, which only the same classes can read. */
final class Build {
    /** The node attribute that has the fingerprint. */
    static final String ATTRIBUTE = "steklov.build";

    static final long FINGERPRINT = Stream.of(Solver.class, SteklovException.class, Build.class)
            .mapToLong(Build::checksumOfJar)
            .reduce(0, Build::combine);

    private Build() {}

    private static long combine(long checksum, long more) {
        return 31 * checksum + more;
    }

    /** Of its classes alone, so that the time of the build does not count; 0 if they are in no jar. */
    private static long checksumOfJar(Class<?> member) {
        try {
            File place = new File(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
            if (!place.isFile()) {
                return 0;
            }
            try (ZipFile jar = new ZipFile(place)) {
                return jar.stream()
                        .filter(entry -> entry.getName().endsWith(".class"))
                        .sorted(Comparator.comparing(ZipEntry::getName))
                        .mapToLong(ZipEntry::getCrc)
                        .reduce(0, Build::combine);
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the jar of " + member, e);
        }
    }
}
