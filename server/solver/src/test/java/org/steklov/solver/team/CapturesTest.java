package org.steklov.solver.team;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.steklov.solver.vector.Row;

/** A closure that captures what cannot travel works in one process, and fails only on workers, on a path that no test may take. */
class CapturesTest {
    /** The compiler names a serializable lambda after a hash of its shape, as well as a count. */
    private static final Pattern SERIALIZABLE_LAMBDA = Pattern.compile("lambda\\$\\w+\\$[0-9a-f]+\\$\\d+");

    /** What the closures are given on the members, and so do not capture. */
    private static final int MOST_OWN_PARAMETERS = 1;

    private static Stream<Class<?>> solversClasses() throws Exception {
        Path root = Path.of(
                Team.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<Class<?>> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file :
                    files.filter(one -> one.toString().endsWith(".class")).toList()) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '.');
                classes.add(Class.forName(name.replaceFirst("\\.class$", ""), false, Team.class.getClassLoader()));
            }
        }
        return classes.stream();
    }

    /** Those are serializable too, and here they all take numbers, which ours do not unless they take a row. */
    private static boolean isOfEclipseCollections(java.lang.reflect.Method lambda) {
        List<Class<?>> parameters = List.of(lambda.getParameterTypes());
        return !parameters.contains(Row.class)
                && parameters.get(parameters.size() - 1).isPrimitive();
    }

    private static boolean travels(Class<?> type) {
        return type.isArray()
                ? travels(type.getComponentType())
                : type.isPrimitive() || type == List.class || Serializable.class.isAssignableFrom(type);
    }

    private static boolean capturesOnlyWhatTravels(java.lang.reflect.Method lambda) {
        boolean ownerTravels = Modifier.isStatic(lambda.getModifiers()) || travels(lambda.getDeclaringClass());
        List<Class<?>> parameters = List.of(lambda.getParameterTypes());
        // A row comes before the other parameters of its own.
        int captured = parameters.contains(Row.class)
                ? parameters.indexOf(Row.class)
                : parameters.size() - MOST_OWN_PARAMETERS;
        return ownerTravels && parameters.stream().limit(captured).allMatch(CapturesTest::travels);
    }

    @Test
    void everyClosureThatGoesToTheMembersCanBeSerialized() throws Exception {
        var lambdas = solversClasses()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> SERIALIZABLE_LAMBDA.matcher(method.getName()).matches())
                .filter(method -> !isOfEclipseCollections(method))
                .toList();
        assertThat(lambdas).hasSizeGreaterThan(100);
        assertThat(lambdas.stream().filter(lambda -> !capturesOnlyWhatTravels(lambda)))
                .isEmpty();
    }
}
