package org.podlens.jobs;

import java.util.List;

/** Does the jobs of one kind. A job can arrive twice, late or out of order, so doing it again must be harmless. */
public interface JobHandler {

    String kind();

    /** Runs outside any transaction. All the jobs have the given subject. Returning means that they are done. */
    void run(String subject, List<Job> jobs);
}
