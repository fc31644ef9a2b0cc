package org.steklov.solver.run;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.Predicate;

/** Keeps meshes and factored workspaces by their content, and drops the least recently used beyond a size. */
public final class Cache {
    /** {@code used} is by {@link System#nanoTime}. */
    private record Entry(Object value, long bytes, long used) {}

    private final long capacity;
    private final LinkedHashMap<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    public Cache(long capacity) {
        this.capacity = capacity;
    }

    boolean isOff() {
        return capacity == 0;
    }

    public synchronized long bytes() {
        return bytes;
    }

    /** Removes an entry, so that one solve at a time has it and counts its memory. */
    synchronized <T> Optional<T> take(String key, Class<T> type) {
        Entry entry = entries.remove(key);
        bytes -= entry == null ? 0 : entry.bytes();
        return Optional.ofNullable(entry).map(found -> type.cast(found.value()));
    }

    /** Reads an entry that is never changed. */
    synchronized <T> Optional<T> share(String key, Class<T> type) {
        return Optional.ofNullable(entries.computeIfPresent(
                        key, (same, entry) -> new Entry(entry.value(), entry.bytes(), System.nanoTime())))
                .map(found -> type.cast(found.value()));
    }

    synchronized void put(String key, Object value, long size) {
        if (size <= capacity) {
            Entry replaced = entries.put(key, new Entry(value, size, System.nanoTime()));
            bytes += size - (replaced == null ? 0 : replaced.bytes());
            shrinkTo(capacity);
        }
    }

    public synchronized void shrinkTo(long most) {
        dropWhile(oldest -> bytes > most);
    }

    public synchronized void dropUnusedFor(Duration time) {
        long now = System.nanoTime();
        dropWhile(oldest -> now - oldest.used() > time.toNanos());
    }

    private void dropWhile(Predicate<Entry> unwanted) {
        for (Iterator<Entry> byAge = entries.values().iterator(); byAge.hasNext(); ) {
            Entry oldest = byAge.next();
            if (!unwanted.test(oldest)) {
                return;
            }
            bytes -= oldest.bytes();
            byAge.remove();
        }
    }
}
