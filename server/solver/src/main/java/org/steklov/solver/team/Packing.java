package org.steklov.solver.team;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.steklov.SteklovException;

/**
 * Writes and reads the objects that pass between a team's processes. It is Java's serialization, but for three things. All run the same
 * build, so a class goes by its name alone. Arrays of numbers are copied in bulk. And only Steklov's own classes and plain containers
 * are read.
 */
final class Packing {
    private static final int OBJECT = 0;

    /** An array of doubles by itself, as members send at every iteration. */
    private static final int DOUBLES = 1;

    /** No order is nested half as deeply. */
    private static final int DEEPEST = 64;

    private static final Set<Class<?>> PLAIN = Set.of(
            Object.class,
            Enum.class,
            String.class,
            Number.class,
            Boolean.class,
            Integer.class,
            Long.class,
            Double.class,
            BitSet.class,
            ArrayList.class,
            SerializedLambda.class);

    /** What {@code List.of} is written as. */
    private static final String IMMUTABLE = "java.util.CollSer";

    private static final Map<String, ObjectStreamClass> DESCRIPTORS = new ConcurrentHashMap<>();

    private Packing() {}

    /** {@code replacing} is shown each of its parts. */
    static void write(Object content, OutputStream out, UnaryOperator<Object> replacing) {
        try {
            if (content instanceof double[] numbers) {
                out.write(DOUBLES);
                Bulk.write(numbers, new DataOutputStream(out));
            } else {
                out.write(OBJECT);
                new Packer(out, replacing).writeObject(content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Object read(InputStream in, UnaryOperator<Object> resolving) {
        try {
            return in.read() == DOUBLES
                    ? Bulk.readDoubles(new DataInputStream(in))
                    : new Unpacker(in, resolving).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new SteklovException(SteklovException.Kind.INTERNAL, "a cluster message was refused: " + e);
        }
    }

    /** No code of a class runs before it has been admitted. */
    private static ObjectStreamClass admit(String name) throws ClassNotFoundException, InvalidClassException {
        ObjectStreamClass known = DESCRIPTORS.get(name);
        if (known != null) {
            return known;
        }
        Class<?> type = Class.forName(name, false, Packing.class.getClassLoader());
        Class<?> element = type;
        while (element.isArray()) {
            element = element.getComponentType();
        }
        boolean ours = element.getName().startsWith("org.steklov.");
        if (!ours && !element.isPrimitive() && !PLAIN.contains(element) && !name.equals(IMMUTABLE)) {
            throw new InvalidClassException(name, "it is not one of Steklov's");
        }
        return DESCRIPTORS.computeIfAbsent(name, unused -> ObjectStreamClass.lookupAny(type));
    }

    private static final class Packer extends ObjectOutputStream {
        private final UnaryOperator<Object> replacing;

        Packer(OutputStream out, UnaryOperator<Object> replacing) throws IOException {
            super(out);
            this.replacing = replacing;
            enableReplaceObject(true);
        }

        @Override
        protected void writeClassDescriptor(ObjectStreamClass descriptor) throws IOException {
            writeUTF(descriptor.getName());
        }

        @Override
        protected Object replaceObject(Object part) {
            return Bulk.suits(part) ? new Bulk(part) : replacing.apply(part);
        }
    }

    private static final class Unpacker extends ObjectInputStream {
        private final UnaryOperator<Object> resolving;

        Unpacker(InputStream in, UnaryOperator<Object> resolving) throws IOException {
            super(in);
            this.resolving = resolving;
            enableResolveObject(true);
            // Classes are admitted as they are named. This takes the place of any filter of the whole process, such as
            // Ignite's.
            setObjectInputFilter(read ->
                    read.depth() > DEEPEST ? ObjectInputFilter.Status.REJECTED : ObjectInputFilter.Status.ALLOWED);
        }

        @Override
        protected ObjectStreamClass readClassDescriptor() throws IOException, ClassNotFoundException {
            return admit(readUTF());
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass descriptor) {
            return descriptor.forClass();
        }

        @Override
        protected Class<?> resolveProxyClass(String[] interfaces) throws InvalidClassException {
            throw new InvalidClassException("a proxy");
        }

        @Override
        protected Object resolveObject(Object part) {
            return part instanceof Bulk bulk ? bulk.array() : resolving.apply(part);
        }
    }
}
