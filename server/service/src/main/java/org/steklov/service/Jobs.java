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
import java.util.logging.Logger;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.v1.Job;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.store.StoredJob;

/** A server's durable jobs. Each token has its own: no other sees them, or can push them out. */
public final class Jobs implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Jobs.class.getName());
    private static final int MOST_UNFINISHED = 1000;
    private static final int LONGEST_NAME = 200;

    private final StateFolder state;
    private final int kept;
    private final SecureRandom random = new SecureRandom();
    /** It calls in here with its lock held, so it is never called with this one's. */
    private final JobQueue queue;
    /** Oldest first. */
    private final Map<String, DurableJob> jobs = new LinkedHashMap<>();

    /** Opens a state folder, and runs its unfinished jobs. Of each token's that have ended, the newest {@code kept} stay. */
    public Jobs(Engine engine, Path folder, int kept, Duration checkpointInterval) {
        this.kept = kept;
        state = new StateFolder(folder);
        queue = new JobQueue(engine, checkpointInterval, this::dropOldest);
        add(state.jobs().stream()
                .flatMap(files -> recover(files).stream())
                .sorted(Comparator.comparingLong(job -> job.job().getSubmitted()))
                .toList());
    }

    private static Optional<DurableJob> recover(JobFiles files) {
        if (!files.hasRecord()) {
            files.deleteAll();
            return Optional.empty();
        }
        files.deletePartial();
        try {
            return Optional.of(new DurableJob(files, files.readRecord(), false));
        } catch (SteklovException e) {
            LOG.warning("the record in " + files.folder() + " is damaged, and the folder is left as it is");
            return Optional.empty();
        }
    }

    private void add(List<DurableJob> added) {
        synchronized (this) {
            added.forEach(job -> jobs.put(job.job().getId(), job));
        }
        queue.add(added.stream().filter(job -> !job.hasEnded()).toList());
    }

    /** The job that has just ended stays, however old it is. */
    private synchronized void dropOldest(DurableJob latest) {
        List<DurableJob> others = of(latest.owner()).stream()
                .filter(job -> job.hasEnded() && !job.equals(latest))
                .toList();
        for (DurableJob job : others.subList(0, Math.max(0, others.size() + 1 - kept))) {
            jobs.remove(job.job().getId());
            job.files().deleteAll();
        }
    }

    private synchronized List<DurableJob> of(String owner) {
        return jobs.values().stream().filter(job -> job.owner().equals(owner)).toList();
    }

    Job submit(String owner, List<SolveRequest> requests, Engine.Vetting vetting) {
        if (of(owner).stream().filter(job -> !job.hasEnded()).count() >= MOST_UNFINISHED) {
            throw Admission.busy();
        }
        String name = requests.get(0).getStart().getName();
        Job job = Job.newBuilder()
                .setId(HexFormat.of().toHexDigits(random.nextLong()))
                .setName(Text.printable(name.substring(0, Math.min(name.length(), LONGEST_NAME))))
                .setSubmitted(System.currentTimeMillis())
                .build();
        StoredJob record = StoredJob.newBuilder()
                .setJob(job)
                .setOwner(owner)
                .setSmall(vetting == Engine.Vetting.SMALL)
                .build();
        JobFiles files = state.job(job.getId());
        try {
            files.create(record, requests);
        } catch (SteklovException e) {
            files.deleteAll();
            throw e;
        }
        add(List.of(new DurableJob(files, record, vetting == Engine.Vetting.UNCHECKED)));
        return job;
    }

    int unfinished() {
        return queue.size();
    }

    List<Job> list(String owner) {
        return of(owner).stream().map(DurableJob::job).toList();
    }

    /** Another's job gets the same answer as one that does not exist. */
    synchronized DurableJob find(String owner, String id) {
        DurableJob job = jobs.get(id);
        if (job == null || !job.owner().equals(owner)) {
            throw new SteklovException(
                    SteklovException.Kind.NOT_FOUND,
                    "there is no job " + Text.quote(id) + "; 'steklov job list' shows yours");
        }
        return job;
    }

    Job cancel(String owner, String id) {
        DurableJob job = find(owner, id);
        job.cancel();
        queue.review();
        return job.job();
    }

    void drain(Duration grace) throws InterruptedException {
        queue.drain(grace);
    }

    @Override
    public void close() {
        queue.close();
        state.close();
    }
}
