package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.feedcap.input.internal.ChildJvm;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real {@code ./feedcap} in a checkout whose Maven only counts its calls and whose Java prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void createCheckout() throws IOException {
        checkout = folder.toRealPath().resolve("my checkout");
        source = script(checkout.resolve("cli/src/main/Main.java"), "");
        for (String file : List.of("feedcap", "cli/src/build/refresh.py", "cli/src/release/java/start.sh")) {
            script(checkout.resolve(file), Files.readString(Checkout.file(file)));
        }
        tool("java", "printf '%s\\n' \"$@\"");
        tool("javac", "echo javac 17.0.1");
        tool("mvn", "echo built >> builds.txt; sleep 0.5; mkdir -p cli/target/lib; : > cli/target/feedcap.jar");
    }

    @Test
    void itBuildsOnceAndAgainOnlyAfterAChange() throws Exception {
        Process first = start(checkout.resolve("feedcap"), "");
        Process second = start(checkout.resolve("feedcap"), "");
        assertThat(errors(first).lines()).singleElement().asString().contains("building");
        assertThat(List.of(first.waitFor(), second.waitFor())).containsOnly(0);
        assertThat(errors(start(checkout.resolve("feedcap"), ""))).isEmpty();
        assertThat(builds()).isEqualTo(1);

        Files.delete(source);
        Files.setLastModifiedTime(source.getParent(), FileTime.from(Instant.now()));
        assertThat(start(checkout.resolve("feedcap"), "").waitFor()).isZero();
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void throughALinkItPassesArgumentsAndJavaOptionsOn() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("fc"), Path.of("my checkout/feedcap"));

        Process process = start(link, "-Xmx1g -XX:+UseG1GC", "run", "my case.yaml", "*");

        assertThat(process.inputReader().lines().toList())
                .endsWith("run", "my case.yaml", "*")
                .containsSubsequence("-Xmx1g", "-XX:+UseG1GC", "-jar")
                .doesNotContain("-XX:+UseSerialGC")
                .anyMatch(argument -> argument.startsWith(checkout.toString()) && argument.endsWith("feedcap.jar"));
    }

    @Test
    void sparkIsBuiltOnceAndOnlyForABatchWithAMaster() throws Exception {
        tool(
                "mvn",
                "echo \"$@\" >> builds.txt; mkdir -p cli/target/lib cluster/target/jars;"
                        + " : > cli/target/feedcap.jar; : > cluster/target/feedcap-cluster.jar");

        assertThat(start(checkout.resolve("feedcap"), "", "batch", "a.yaml").waitFor())
                .isZero();
        assertThat(checkout.resolve("builds.txt")).content().doesNotContain("spark");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(start(checkout.resolve("feedcap"), "", "batch", "a.yaml", "--master", "local[2]")
                            .waitFor())
                    .isZero();
        }
        assertThat(checkout.resolve("builds.txt")).content().containsOnlyOnce("-Pspark");
    }

    @Test
    void theReleasesLauncherFindsItsJarThroughALink() throws Exception {
        Path home = checkout.resolve("cli/src/release");
        script(home.resolve("bin/feedcap"), Files.readString(Checkout.file("cli/src/release/bin/feedcap")));
        Path link = Files.createSymbolicLink(folder.resolve("fc"), Path.of("my checkout/cli/src/release/bin/feedcap"));

        assertThat(start(link, "", "run", "my case.yaml").inputReader().lines().toList())
                .endsWith("-jar", home.resolve("java/feedcap.jar").toString(), "run", "my case.yaml");
    }

    /** Java would print a mistake in a compiler command, and go on. */
    @Test
    void allLaunchersGiveJavasCompilerTheSameOptionsAndJavaTakesThem() throws Exception {
        List<String> options = compilerOptions("cli/src/release/java/start.sh");
        List<String> command = new ArrayList<>(options);
        command.add(0, ChildJvm.java());
        command.add("-version");
        Process java = new ProcessBuilder(command).start();

        assertThat(options)
                .isNotEmpty()
                .isEqualTo(compilerOptions("cli/src/release/bin/feedcap.cmd"))
                .isEqualTo(compilerOptions("python/src/feedcap/_java.py"));
        assertThat(java.getInputStream()).isEmpty();
        assertThat(errors(java)).doesNotContainIgnoringCase("warning");
        assertThat(java.waitFor()).isZero();
    }

    private static List<String> compilerOptions(String launcher) throws IOException {
        return Pattern.compile("-XX:(Tier|Compile)[^\\s'\"]+")
                .matcher(Files.readString(Checkout.file(launcher)))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void aFailedBuildIsShownAndTriedAgain() throws Exception {
        tool("mvn", "echo built >> builds.txt; echo cannot find symbol; exit 1");

        for (int attempt = 1; attempt <= 2; attempt++) {
            Process process = start(checkout.resolve("feedcap"), "");
            assertThat(errors(process)).contains("cannot find symbol", "the build failed");
            assertThat(process.waitFor()).isEqualTo(1);
            assertThat(builds()).isEqualTo(attempt);
        }
    }

    @Test
    void aMissingJdkIsNamedInOneLine() throws Exception {
        tool("javac", "echo javac 11.0.2");
        assertThat(errors(start(checkout.resolve("feedcap"), "")).lines())
                .singleElement()
                .asString()
                .contains("JDK, 17 or newer");

        Files.delete(folder.resolve("jdk/bin/java"));
        assertThat(errors(start(checkout.resolve("feedcap"), "")).lines())
                .singleElement()
                .asString()
                .contains("no Java");
    }

    private Process start(Path launcher, String javaOptions, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        builder.environment().put("JAVA_OPTS", javaOptions);
        builder.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
        return builder.start();
    }

    private static String errors(Process process) throws IOException {
        return String.join("\n", process.errorReader().lines().toList());
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds.txt")).size();
    }

    private void tool(String name, String commands) throws IOException {
        script(folder.resolve("jdk/bin").resolve(name), "#!/bin/sh\n" + commands + "\n");
    }

    private static Path script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }
}
