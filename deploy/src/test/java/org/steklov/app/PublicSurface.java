package org.steklov.app;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.v1.SteklovProto;
import org.steklov.v1.store.StoreProto;

/** What docs/architecture.md calls stable, as one line for each thing that a program can rely on. */
final class PublicSurface {
    private static final Set<String> STABLE = Set.of(
            "org.steklov.Cancellation",
            "org.steklov.Position",
            "org.steklov.SteklovException",
            "org.steklov.client.SteklovClient",
            "org.steklov.mesh.Element",
            "org.steklov.mesh.Group",
            "org.steklov.mesh.Mesh",
            "org.steklov.output.ResultFiles",
            "org.steklov.problem.ProblemFile",
            "org.steklov.result.Observer",
            "org.steklov.solver.Solver");
    private static final Set<String> WITH_STABLE_RECORDS = Set.of("org.steklov.problem", "org.steklov.result");
    private static final Pattern OUR_TYPE = Pattern.compile("org\\.steklov[.a-z0-9]*\\.[A-Z][\\w$]*");

    /** Marks a method that a user's class has to have, so that a new one is a break too. */
    private static final String OBLIGES = " obliges ";

    private PublicSurface() {}

    static Set<String> lines() {
        List<Class<?>> types = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.steklov").stream()
                        .filter(type -> !type.getPackageName().startsWith("org.steklov.v1"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicSurface::isStable)
                        .toList();
        Set<String> names = types.stream().map(Class::getName).collect(Collectors.toSet());
        Set<String> lines = new TreeSet<>();
        types.stream()
                .flatMap(type -> of(type).stream())
                .filter(line ->
                        OUR_TYPE.matcher(line).results().map(MatchResult::group).allMatch(names::contains))
                .forEach(lines::add);
        lines.addAll(of(SteklovProto.getDescriptor()));
        lines.addAll(of(StoreProto.getDescriptor()));
        return lines;
    }

    /** What a program written against {@code released} would miss in {@code present}, or lack for it. */
    static List<String> breaks(Set<String> released, Set<String> present) {
        Stream<String> gone = released.stream()
                .filter(line -> !present.contains(line) && !line.contains(OBLIGES))
                .map(line -> "gone: " + line);
        Stream<String> demanded = present.stream()
                .filter(line -> line.contains(OBLIGES) && !released.contains(line))
                .filter(line -> released.contains(line.substring(0, line.indexOf(OBLIGES)) + " is open"))
                .map(line -> "new: " + line);
        return Stream.concat(gone, demanded).sorted().toList();
    }

    private static boolean isStable(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return false;
        }
        return type.isMemberClass()
                ? isStable(type.getDeclaringClass())
                : STABLE.contains(type.getName())
                        || (type.isRecord() && WITH_STABLE_RECORDS.contains(type.getPackageName()));
    }

    static List<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>(List.of(type.isInterface() ? "is an interface" : "is a class"));
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            facts.add("is open");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .forEach(parent -> facts.add("extends " + parent.getTypeName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add("has " + constructor.toGenericString().replace("public " + type.getName(), "new"));
        }
        for (Method method : type.getMethods()) {
            String signature = method.toGenericString()
                    .replaceAll("\\b(public|final|abstract|default|synchronized) ", "")
                    .replace(method.getDeclaringClass().getName() + "." + method.getName(), method.getName());
            if (method.getDeclaringClass().getName().startsWith("org.steklov") && !method.isSynthetic()) {
                facts.add("has " + signature);
            }
            if (Modifier.isAbstract(method.getModifiers())) {
                facts.add(OBLIGES.stripLeading() + signature);
            }
        }
        for (Field field : type.getFields()) {
            facts.add("has " + field.getGenericType().getTypeName() + " " + field.getName() + inlinedValue(field));
        }
        return facts.stream().map(fact -> type.getName() + " " + fact).toList();
    }

    /** The compiler copies such a constant into the user's classes. */
    private static String inlinedValue(Field field) {
        boolean inlined = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        try {
            return inlined ? " = '" + field.get(null) + "'" : "";
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    static List<String> of(FileDescriptor file) {
        List<String> lines = new ArrayList<>(List.of(file.getName() + " is in Java "
                + file.getOptions().getJavaPackage() + "." + file.getOptions().getJavaOuterClassname()
                + (file.getOptions().getJavaMultipleFiles() ? ", in many files" : "")));
        file.getServices().stream()
                .flatMap(service -> service.getMethods().stream())
                .forEach(rpc -> lines.add(rpc.getFullName()
                        + (rpc.isClientStreaming() ? " takes many " : " takes one ")
                        + rpc.getInputType().getFullName()
                        + (rpc.isServerStreaming() ? " and gives many " : " and gives one ")
                        + rpc.getOutputType().getFullName()));
        file.getEnumTypes().forEach(choice -> add(choice, lines));
        file.getMessageTypes().forEach(message -> add(message, lines));
        return lines;
    }

    private static void add(Descriptor message, List<String> lines) {
        lines.add(message.getFullName() + " is a message");
        for (FieldDescriptor field : message.getFields()) {
            lines.add(field.getFullName() + " = " + field.getNumber() + (field.isRepeated() ? " repeated " : " ")
                    + typeName(field)
                    + (field.getContainingOneof() == null
                            ? ""
                            : " in " + field.getContainingOneof().getName()));
        }
        message.getEnumTypes().forEach(choice -> add(choice, lines));
        message.getNestedTypes().forEach(nested -> add(nested, lines));
    }

    private static String typeName(FieldDescriptor field) {
        return switch (field.getType()) {
            case MESSAGE -> field.getMessageType().getFullName();
            case ENUM -> field.getEnumType().getFullName();
            default -> field.getType().name();
        };
    }

    private static void add(EnumDescriptor choice, List<String> lines) {
        choice.getValues()
                .forEach(value -> lines.add(choice.getFullName() + "." + value.getName() + " = " + value.getNumber()));
    }
}
