package org.steklov.service;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.v1.Job;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.store.StoredJob;

/** A server's durable jobs, which run in the order of their arrival. */
public final class Jobs implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Jobs.class.getName());
    private static final int MOST_UNFINISHED = 1000;
    private static final int LONGEST_NAME = 200;

    private final Engine engine;
    private final StateFolder state;
    private final int kept;
    private final Duration checkpointInterval;
    private final SecureRandom random = new SecureRandom();
    private final ExecutorService runners;
    /** Oldest first. */
    private final Map<String, DurableJob> jobs = new LinkedHashMap<>();

    /** Opens a state folder, and runs its unfinished jobs. Of those that have ended, the newest {@code kept} stay. */
    public Jobs(Engine engine, Path folder, int kept, Duration checkpointInterval) {
        this.engine = engine;
        this.kept = kept;
        this.checkpointInterval = checkpointInterval;
        state = new StateFolder(folder);
        runners = Executors.newFixedThreadPool(Math.max(2, engine.settings.threads()), Engine.threads("job"));
        state.jobs().stream()
                .flatMap(files -> recover(files).stream())
                .sorted(Comparator.comparingLong(job -> job.job().getSubmitted()))
                .forEach(this::add);
    }

    private static Optional<DurableJob> recover(JobFiles files) {
        if (!files.hasRecord()) {
            files.deleteAll();
            return Optional.empty();
        }
        files.deletePartial();
        try {
            return Optional.of(new DurableJob(files, files.readRecord()));
        } catch (SteklovException e) {
            LOG.warning("the record in " + files.folder() + " is damaged, and the folder is left as it is");
            return Optional.empty();
        }
    }

    private synchronized void add(DurableJob job) {
        jobs.put(job.job().getId(), job);
        if (!job.hasEnded() && !runners.isShutdown()) {
            runners.execute(() -> {
                job.run(engine, checkpointInterval);
                dropOldest(job);
            });
        }
    }

    /** The job that has just ended stays, however old it is. */
    private synchronized void dropOldest(DurableJob latest) {
        List<DurableJob> others = jobs.values().stream()
                .filter(job -> job.hasEnded() && !job.equals(latest))
                .toList();
        for (DurableJob job : others.subList(0, Math.max(0, others.size() + (latest.hasEnded() ? 1 : 0) - kept))) {
            jobs.remove(job.job().getId());
            job.delete();
        }
    }

    Job submit(String owner, List<SolveRequest> requests) {
        if (unfinished() >= MOST_UNFINISHED) {
            throw Admission.busy();
        }
        String name = requests.get(0).getStart().getName();
        Job job = Job.newBuilder()
                .setId(HexFormat.of().toHexDigits(random.nextLong()))
                .setName(Text.printable(name.substring(0, Math.min(name.length(), LONGEST_NAME))))
                .setSubmitted(System.currentTimeMillis())
                .build();
        StoredJob record = StoredJob.newBuilder().setJob(job).setOwner(owner).build();
        JobFiles files = state.job(job.getId());
        try {
            files.create(record, requests);
        } catch (SteklovException e) {
            files.deleteAll();
            throw e;
        }
        add(new DurableJob(files, record));
        return job;
    }

    synchronized int unfinished() {
        return (int) jobs.values().stream().filter(job -> !job.hasEnded()).count();
    }

    synchronized List<Job> list(String owner) {
        return jobs.values().stream()
                .filter(job -> job.belongsTo(owner))
                .map(DurableJob::job)
                .toList();
    }

    /** Another's job gets the same answer as one that does not exist. */
    synchronized DurableJob find(String owner, String id) {
        DurableJob job = jobs.get(id);
        if (job == null || !job.belongsTo(owner)) {
            throw new SteklovException(
                    SteklovException.Kind.NOT_FOUND,
                    "there is no job " + Text.quote(id) + "; 'steklov job list' shows yours");
        }
        return job;
    }

    Job cancel(String owner, String id) {
        DurableJob job = find(owner, id);
        job.cancel();
        return job.job();
    }

    /** Starts no more jobs. One that runs in time stops at a checkpoint, and a steady one has a while to end. */
    void drain(Duration grace) throws InterruptedException {
        suspend();
        runners.awaitTermination(grace.toNanos(), TimeUnit.NANOSECONDS);
    }

    private synchronized List<DurableJob> suspend() {
        jobs.values().forEach(DurableJob::suspend);
        runners.shutdown();
        return List.copyOf(jobs.values());
    }

    @Override
    public void close() {
        suspend().forEach(DurableJob::interrupt);
        try {
            runners.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        state.close();
    }
}
