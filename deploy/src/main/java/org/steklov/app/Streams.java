package org.steklov.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.steklov.Text;
import org.steklov.cli.Terminal;

/** Sets up the standard streams and the log: UTF-8 whatever the locale, and one line a record. */
final class Streams {
    static {
        System.setProperty("java.util.logging.manager", LastingLog.class.getName());
    }

    /** Held here, since a logger that nothing refers to forgets its level. */
    private static final Logger OURS = Logger.getLogger("org.steklov");

    private Streams() {}

    static Terminal open() {
        PrintStream out =
                new PrintStream(new FileOutputStream(descriptor("steklov.stdout", FileDescriptor.out)), true, UTF_8);
        PrintStream err =
                new PrintStream(new FileOutputStream(descriptor("steklov.stderr", FileDescriptor.err)), true, UTF_8);
        // Standard output is for results alone, whatever a library may print.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        System.setErr(err);
        Logger root = Logger.getLogger("");
        Arrays.stream(root.getHandlers()).forEach(root::removeHandler);
        root.setLevel(Level.SEVERE);
        root.addHandler(new Lines(err));
        OURS.setLevel(Level.INFO);
        return new Terminal(out, err, Boolean.getBoolean("steklov.interactive"));
    }

    /** Whether a write to a file or a device failed. A pipe whose reader has had enough is no loss. */
    static boolean lostOutput(Terminal terminal) {
        if (!terminal.out().checkError()) {
            return false;
        }
        try {
            // Only a pipe, a socket or a terminal has no position.
            new FileOutputStream(descriptor("steklov.stdout", FileDescriptor.out))
                    .getChannel()
                    .position();
            return true;
        } catch (IOException notAFile) {
            return false;
        }
    }

    /** The launcher filters what the JVM itself prints, and hands us the real streams under other numbers. */
    private static FileDescriptor descriptor(String property, FileDescriptor usual) {
        Integer number = Integer.getInteger(property);
        if (number == null) {
            return usual;
        }
        try {
            var constructor = FileDescriptor.class.getDeclaredConstructor(int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(number);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot reach the standard streams", e);
        }
    }

    private static final class Lines extends Handler {
        private final PrintStream err;

        Lines(PrintStream err) {
            this.err = err;
        }

        @Override
        public void publish(LogRecord record) {
            err.println(record.getInstant() + " " + record.getLevel() + " "
                    + Text.printable(String.valueOf(record.getMessage())));
            if (record.getThrown() != null) {
                record.getThrown().printStackTrace(err);
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
