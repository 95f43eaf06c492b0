package org.feedcap.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.study.internal.batch.Cluster;
import org.feedcap.study.internal.batch.ProgramJars;
import org.feedcap.study.internal.batch.ResourceLimits;

/**
 * Gets a batch into a process that has Spark. {@code spark-submit} provides one; otherwise the command starts itself
 * anew with Spark's jars in front, since Spark needs its own versions of the libraries that both use.
 */
final class SparkDriver {
    /** The launcher of a checkout names the folder of the cluster module's jar, which has Spark's in {@code jars}. */
    private static final String FOLDER_PROPERTY = "feedcap.cluster";

    private static final String DRIVER_PROPERTY = "feedcap.driver";
    private static final String CLUSTER_JAR = "feedcap-cluster.jar";

    /** Those parts of {@code java.base} that Spark reaches into. */
    private static final List<String> OPENED = List.of(
            "java.lang",
            "java.lang.invoke",
            "java.lang.reflect",
            "java.io",
            "java.net",
            "java.nio",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "jdk.internal.ref",
            "sun.nio.ch",
            "sun.nio.cs");

    private SparkDriver() {}

    static Optional<String> submittedMaster() {
        return Optional.ofNullable(Boolean.getBoolean("SPARK_SUBMIT") ? System.getProperty("spark.master") : null);
    }

    static boolean isThisProcess() {
        return Boolean.getBoolean(DRIVER_PROPERTY) || submittedMaster().isPresent();
    }

    /** Gives the driver's exit status. */
    static int launch(ProgramJars program, List<String> arguments) throws IOException, InterruptedException {
        Path clusterJar = clusterJar();
        String sparkHome = System.getenv().getOrDefault("SPARK_HOME", "");
        Path jars = sparkHome.isEmpty() ? clusterJar.resolveSibling("jars") : Path.of(sparkHome, "jars");
        if (!Files.isDirectory(jars)) {
            throw new BadInputException(new Problem(
                    "--master",
                    0,
                    sparkHome.isEmpty()
                            ? "FeedCap does not carry Spark."
                            : "SPARK_HOME is " + sparkHome + ", which has no folder 'jars'.",
                    "Unpack Apache Spark, in the version of your cluster, and set SPARK_HOME to its folder."));
        }
        List<String> command = new ArrayList<>(List.of(ChildJvm.java()));
        // JAVA_OPTS reaches the driver, and with it any -Dspark.* setting.
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-XX:SharedArchiveFile"))
                .forEach(command::add);
        OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
        command.add("-D" + DRIVER_PROPERTY + "=true");
        command.addAll(List.of("-cp", jars + File.separator + "*" + File.pathSeparator + program.joined()));
        command.add(Main.class.getName());
        command.addAll(arguments);
        // The driver's input stays open for as long as this process lives.
        ProcessBuilder driver = new ProcessBuilder(command).inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE);
        // Spark's web pages take their address from this variable alone.
        driver.environment().putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
        return driver.start().waitFor();
    }

    /** The class loader stays open for the rest of the process. */
    static Cluster connect(String master, ProgramJars program, ResourceLimits resourceLimits) {
        if (Boolean.getBoolean(DRIVER_PROPERTY)) {
            endWithLauncher();
        }
        try {
            URL[] jar = {clusterJar().toUri().toURL()};
            ClassLoader loader = new URLClassLoader(jar, SparkDriver.class.getClassLoader());
            return ServiceLoader.load(Cluster.Provider.class, loader)
                    .findFirst()
                    .orElseThrow()
                    .connect(master, program, resourceLimits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void endWithLauncher() {
        Thread watcher = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
                System.exit(ExitStatus.COULD_NOT_FINISH);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        watcher.setDaemon(true);
        watcher.start();
    }

    private static Path clusterJar() {
        String folder = System.getProperty(FOLDER_PROPERTY);
        Path jar = folder == null
                ? ChildJvm.location(SparkDriver.class).resolveSibling(CLUSTER_JAR)
                : Path.of(folder, CLUSTER_JAR);
        if (!Files.isRegularFile(jar)) {
            throw new BadInputException(new Problem(
                    "--master",
                    0,
                    "This build lacks " + jar + ", which connects FeedCap to Spark.",
                    "Use the release archive, or ./feedcap in a checkout."));
        }
        return jar;
    }
}
