package org.feedcap.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.feedcap.study.internal.batch.Allowance;
import org.feedcap.study.internal.batch.Children;
import org.feedcap.study.internal.batch.Parcel;
import org.feedcap.study.internal.batch.Program;

/** What an executor does with a case. */
final class CaseTask implements Function<Parcel, Parcel.Returned> {
    private static final long serialVersionUID = 1L;

    /** An executor serves one batch, and its children end with it. */
    private static final Map<Allowance, Children> CHILDREN = new ConcurrentHashMap<>();

    private final Broadcast<byte[]> inputs;
    private final String[] jarNames;
    private final Allowance allowance;

    CaseTask(Broadcast<byte[]> inputs, String[] jarNames, Allowance allowance) {
        this.inputs = inputs;
        this.jarNames = jarNames;
        this.allowance = allowance;
    }

    @Override
    public Parcel.Returned call(Parcel parcel) throws IOException, InterruptedException {
        return parcel.run(inputs.value(), CHILDREN.computeIfAbsent(allowance, each -> new Children(program(), each)));
    }

    private Program program() {
        return new Program(
                Stream.of(jarNames).map(SparkFiles::get).map(Path::of).toList());
    }
}
