package org.steklov.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.util.AtomicFile;

/** The folder of {@code --state}: its format's version, its lock, and a folder for each job. */
final class StateFolder implements AutoCloseable {
    private static final String FORMAT = "steklov-state 1";

    private final Path jobs;
    private final FileChannel lock;

    StateFolder(Path root) {
        jobs = root.resolve("jobs");
        try {
            Files.createDirectories(root, OwnerOnly.folder());
            lock = FileChannel.open(
                    root.resolve("lock"),
                    Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                    OwnerOnly.file());
            if (lock.tryLock() == null) {
                throw new SteklovException(
                        SteklovException.Kind.UNAVAILABLE, "--state", "another server is using " + root);
            }
            Path format = root.resolve("FORMAT");
            if (!Files.exists(format)) {
                if (Files.exists(jobs)) {
                    throw SteklovException.badInput(
                            "--state", root + " has a 'jobs' that is not Steklov's; name another folder");
                }
                AtomicFile.write(format, out -> out.write((FORMAT + "\n").getBytes(UTF_8)), OwnerOnly.file());
            }
            String found = Files.readString(format).strip();
            if (!found.equals(FORMAT)) {
                throw SteklovException.badInput(
                        "--state",
                        root + " is in the format " + Text.quote(found) + ", which this version cannot read");
            }
            Files.createDirectories(jobs, OwnerOnly.folder());
        } catch (IOException e) {
            throw new SteklovException(SteklovException.Kind.UNAVAILABLE, "--state", "cannot use " + root + ": " + e);
        }
        closeToOthers();
    }

    /** A folder of an earlier release is open to all. Some volumes refuse the change, and must still serve. */
    private void closeToOthers() {
        try {
            OwnerOnly.close(jobs);
        } catch (IOException e) {
            Logger.getLogger(StateFolder.class.getName())
                    .warning("other users of this machine may be able to read " + jobs + ": " + e);
        }
    }

    JobFiles job(String id) {
        return new JobFiles(jobs.resolve(id));
    }

    List<JobFiles> jobs() {
        try (Stream<Path> folders = Files.list(jobs)) {
            return folders.filter(folder -> String.valueOf(folder.getFileName()).matches("[0-9a-f]{16}"))
                    .map(JobFiles::new)
                    .toList();
        } catch (IOException e) {
            throw new SteklovException(SteklovException.Kind.UNAVAILABLE, "--state", "cannot list " + jobs + ": " + e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
