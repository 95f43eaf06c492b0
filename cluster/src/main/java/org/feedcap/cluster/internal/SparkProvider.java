package org.feedcap.cluster.internal;

import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.batch.Cluster;
import org.feedcap.study.internal.batch.ProgramJars;
import org.feedcap.study.internal.batch.ResourceLimits;

/** Starts Spark's driver in this process. */
public final class SparkProvider implements Cluster.Provider {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern THIS_MACHINE = Pattern.compile("localhost|127(\\.\\d+){3}");
    private static final Pattern LOCAL_MASTER =
            Pattern.compile("local(\\[.*])?|spark://(" + THIS_MACHINE.pattern() + "):\\d+");

    @Override
    public Cluster connect(String master, ProgramJars program, ResourceLimits resourceLimits) {
        System.getProperties()
                .putIfAbsent(
                        "log4j2.configurationFile",
                        String.valueOf(SparkProvider.class.getResource("log4j2.properties")));
        SparkConf settings =
                configure(new SparkConf(), master, System.getenv().getOrDefault("SPARK_LOCAL_IP", LOOPBACK));
        JavaSparkContext spark;
        try {
            spark = new JavaSparkContext(settings);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new Cluster.UnavailableException(
                    "Spark could not start on " + master + ": " + SparkCluster.firstLine(e) + "\n  " + remedy(e), e);
        }
        return new SparkCluster(spark, program, resourceLimits);
    }

    /** From Java 23 on, {@code Subject.getSubject} throws, which the Hadoop inside Spark calls unless it is new. */
    static String remedy(Exception failure) {
        if (failure instanceof UnsupportedOperationException
                && SparkCluster.firstLine(failure).contains("getSubject")) {
            return "This Spark does not run on Java " + Runtime.version().feature()
                    + ". Set JAVA_HOME to Java 17 or 21, which Spark 4.0 takes; Spark 3.5 takes Java 17.";
        }
        return "Check the master's address, that it runs, and that SPARK_HOME holds its version of Spark.";
    }

    /** The driver listens to other machines only when the user has given it an address for that. */
    static SparkConf configure(SparkConf settings, String master, String localAddress) {
        if (!master.matches("local(\\[.*])?|yarn|(spark|k8s)://.+")) {
            throw new BadInputException(new Problem(
                    "--master", 0, "'" + master + "' names no Spark master.", "Write local[2] or spark://HOST:7077."));
        }
        String address = settings.get("spark.driver.host", localAddress);
        if (THIS_MACHINE.matcher(address).matches()
                && !LOCAL_MASTER.matcher(master).matches()) {
            throw new BadInputException(new Problem(
                    "--master",
                    0,
                    "The workers of " + master + " cannot call back, as FeedCap listens on " + address + " only.",
                    "Set SPARK_LOCAL_IP to the address at which they reach this machine."));
        }
        return settings.setMaster(master)
                .set("spark.driver.host", address)
                // Some versions of Kryo cannot rebuild a record.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                .setIfMissing("spark.app.name", "FeedCap")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
    }
}
