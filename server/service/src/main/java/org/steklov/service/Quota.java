package org.steklov.service;

import java.util.HashMap;
import java.util.Map;

/**
 * Something of which all tokens share a limited amount. Each may have a little more of its own, so that no token can
 * shut the others out.
 */
final class Quota {
    private final long shared;
    private final long own;
    private final Map<String, Long> held = new HashMap<>();
    private long total;

    Quota(long shared, long own) {
        this.shared = shared;
        this.own = own;
    }

    /** The most that one token could get. */
    long most() {
        return Math.max(shared, own);
    }

    synchronized boolean tryTake(String owner, long amount) {
        boolean granted = total + amount <= shared || held.getOrDefault(owner, 0L) + amount <= own;
        if (granted) {
            total += amount;
            held.merge(owner, amount, Long::sum);
        }
        return granted;
    }

    synchronized void giveBack(String owner, long amount) {
        total -= amount;
        held.merge(owner, -amount, Long::sum);
    }
}
