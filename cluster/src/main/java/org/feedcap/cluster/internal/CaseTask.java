package org.feedcap.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.feedcap.study.internal.batch.CaseBundle;
import org.feedcap.study.internal.batch.ProgramJars;
import org.feedcap.study.internal.batch.ResourceLimits;
import org.feedcap.study.internal.batch.WorkerProcesses;

/** What an executor does with a case. */
final class CaseTask implements Function<CaseBundle, CaseBundle.Returned> {
    private static final long serialVersionUID = 1L;

    /** An executor serves one batch, and its workers end with it. */
    private static final Map<ResourceLimits, WorkerProcesses> WORKERS = new ConcurrentHashMap<>();

    private final Broadcast<byte[]> inputs;
    private final String[] jarNames;
    private final ResourceLimits resourceLimits;

    CaseTask(Broadcast<byte[]> inputs, String[] jarNames, ResourceLimits resourceLimits) {
        this.inputs = inputs;
        this.jarNames = jarNames;
        this.resourceLimits = resourceLimits;
    }

    @Override
    public CaseBundle.Returned call(CaseBundle inputArchive) throws IOException, InterruptedException {
        return inputArchive.run(
                inputs.value(), WORKERS.computeIfAbsent(resourceLimits, each -> new WorkerProcesses(program(), each)));
    }

    private ProgramJars program() {
        return new ProgramJars(
                Stream.of(jarNames).map(SparkFiles::get).map(Path::of).toList());
    }
}
