package org.steklov.service;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Decides which unfinished jobs run. Small and large ones each have so many places. A free place goes to the token with
 * the fewest jobs running, and to its oldest job that lacks nothing; the others are told what they wait for. A token
 * with no small job running needs no place for one.
 */
final class JobQueue implements AutoCloseable {
    /** Workers come and go without telling the queue, so it looks this often. */
    private static final long REVIEW_MILLIS = 200;

    private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

    private final Engine engine;
    private final Duration checkpointInterval;
    private final Consumer<DurableJob> whenEnded;
    private final ExecutorService runners = Executors.newCachedThreadPool(Engine.threads("job"));
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(Engine.threads("jobs"));
    /** Oldest first. */
    private final List<JobRun> runs = new ArrayList<>();

    /** {@code whenEnded} is told of each job that has ended and writes no more; it must not call back. */
    @SuppressWarnings("FutureReturnValueIgnored") // Closing the clock ends the task.
    JobQueue(Engine engine, Duration checkpointInterval, Consumer<DurableJob> whenEnded) {
        this.engine = engine;
        this.checkpointInterval = checkpointInterval;
        this.whenEnded = whenEnded;
        clock.scheduleWithFixedDelay(this::tick, REVIEW_MILLIS, REVIEW_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** A scheduled task that throws is never run again. */
    private void tick() {
        try {
            review();
        } catch (RuntimeException | Error e) {
            engine.explain(e);
        }
    }

    synchronized void add(List<DurableJob> jobs) {
        jobs.forEach(job -> runs.add(new JobRun(job, engine, checkpointInterval)));
        review();
    }

    synchronized int size() {
        return (int) runs.stream().filter(run -> !run.job().hasEnded()).count();
    }

    synchronized void review() {
        runs.forEach(JobRun::review);
        List<JobRun> over = runs.stream()
                .filter(run -> run.job().hasEnded() && !run.isUnderWay())
                .toList();
        runs.removeAll(over);
        over.forEach(run -> whenEnded.accept(run.job()));
        if (!runners.isShutdown()) {
            fill(true);
            fill(false);
        }
    }

    private void fill(boolean small) {
        List<JobRun> running = new ArrayList<>();
        List<JobRun> ready = new ArrayList<>();
        for (JobRun run : runs) {
            if (run.job().isSmall() != small || run.job().hasEnded()) {
                continue;
            }
            if (run.isUnderWay()) {
                running.add(run);
            } else {
                run.hindrance().ifPresentOrElse(run.job()::waitFor, () -> ready.add(run));
            }
        }
        int places = engine.admission.places(small);
        while (!ready.isEmpty()) {
            JobRun next = Collections.min(ready, Comparator.comparingLong(run -> countOfSameOwner(run, running)));
            boolean tokensOwn = small && countOfSameOwner(next, running) == 0;
            if (running.size() >= places && !tokensOwn) {
                break;
            }
            ready.remove(next);
            running.add(next);
            Runnable attempt = next.begin();
            runners.execute(() -> {
                attempt.run();
                review();
            });
        }
        String place = "one of the " + places + " places for jobs of its size";
        ready.forEach(run -> run.job().waitFor(place));
    }

    private static long countOfSameOwner(JobRun run, List<JobRun> others) {
        return others.stream()
                .filter(other -> other.job().owner().equals(run.job().owner()))
                .count();
    }

    /** Starts no more jobs. One that runs in time stops at a checkpoint, and a steady one has a while to end. */
    void drain(Duration grace) throws InterruptedException {
        suspend();
        runners.awaitTermination(grace.toNanos(), TimeUnit.NANOSECONDS);
    }

    private synchronized List<JobRun> suspend() {
        runs.forEach(run -> run.job().suspend());
        runners.shutdown();
        return List.copyOf(runs);
    }

    @Override
    public void close() {
        suspend().forEach(JobRun::interrupt);
        clock.shutdown();
        try {
            runners.awaitTermination(TIME_TO_STOP.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
