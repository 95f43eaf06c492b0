package org.feedcap.cluster.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.study.internal.batch.CaseBundle;
import org.feedcap.study.internal.batch.Cluster;
import org.feedcap.study.internal.batch.ProgramJars;
import org.feedcap.study.internal.batch.ResourceLimits;

/** Makes each case a Spark job of one task, so that it fails alone and its results are stored as soon as they exist. */
final class SparkCluster implements Cluster {
    /** While one case runs on a core, the next is packed for it. */
    private static final int CASES_PER_CORE = 2;

    private final JavaSparkContext spark;
    private final String[] jarNames;
    private final ResourceLimits resourceLimits;

    SparkCluster(JavaSparkContext spark, ProgramJars program, ResourceLimits resourceLimits) {
        this.spark = spark;
        this.resourceLimits = resourceLimits;
        jarNames = program.classPath().stream()
                .map(jar -> String.valueOf(jar.getFileName()))
                .toArray(String[]::new);
        Stream.concat(program.classPath().stream(), Stream.of(ChildJvm.location(SparkCluster.class)))
                .forEach(jar -> spark.addJar(jar.toUri().toString()));
    }

    @Override
    public int capacity() {
        try {
            return CASES_PER_CORE * spark.defaultParallelism();
        } catch (IllegalStateException stopped) {
            // The cases that are left now fail, each with Spark's reason.
            return 1;
        }
    }

    @Override
    public CaseBundle.Returned run(CaseBundle inputArchive, byte[] inputs) {
        try {
            Broadcast<byte[]> shared = spark.broadcast(inputs);
            try {
                return spark.parallelize(new ArrayList<>(List.of(inputArchive)), 1)
                        .map(new CaseTask(shared, jarNames, resourceLimits))
                        .collect()
                        .get(0);
            } finally {
                shared.destroy(false);
            }
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            return CaseBundle.Returned.lost("Spark gave up on it: " + firstLine(e));
        }
    }

    /** Spark's messages go on with whole stack traces. */
    static String firstLine(Exception failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                .lines()
                .findFirst()
                .orElse("");
    }

    @Override
    public void close() {
        spark.stop();
    }
}
