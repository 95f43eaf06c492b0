package org.feedcap.study.internal.batch;

import java.util.List;

/**
 * What a worker is asked to do. Paths are text, as they may come from another machine.
 *
 * @param file the case file's absolute path on the machine that started the batch
 * @param target the folder of the case's results; for {@code RUN_BUNDLE}, the archive to write them to
 * @param inputArchive the archive of the case's inputs; empty for {@code RUN}
 * @param build tells one build of FeedCap from another
 */
record WorkerRequest(Task task, String file, List<String> sets, String target, String inputArchive, String build) {

    enum Task {
        RUN,
        PACK,
        RUN_BUNDLE
    }
}
