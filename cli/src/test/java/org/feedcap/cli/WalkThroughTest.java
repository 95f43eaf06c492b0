package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Does what the manual's pages on exports print: the first command of each, then its first Python program. */
class WalkThroughTest {
    @TempDir
    Path folder;

    @Test
    void aHouseholdInFmpy() throws IOException {
        assertThat(follow("fmu.md", "fmpy")).contains("highest export 4.0 kW");
    }

    @Test
    void aFeederInFmpy() throws IOException {
        assertThat(follow("feeder-fmu.md", "fmpy")).startsWith("highest voltage 1.0");
    }

    @Test
    @Tag("slow")
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void aSystemInLibcosim() throws IOException {
        assertThat(follow("ssp.md", "libcosimpy")).containsPattern("highest voltage 1\\.0\\d+ pu at 1\\d:");
    }

    /** {@code feedcap run} gives 1.05 pu for that day. With FMPy's own step and stop time, the sun never rises: 1.02. */
    @Test
    @Tag("slow")
    void aSystemInFmpy() throws IOException {
        assertThat(follow("ssp.md", "fmpy")).startsWith("highest voltage 1.05");
    }

    @Test
    void fmuWantsAStrategyOrAFeederButNotBoth() {
        String file = folder.resolve("a.fmu").toString();
        StringWriter said = new StringWriter();

        assertThat(feedcap(said, "fmu", "--out", file)).isEqualTo(2);
        assertThat(feedcap(said, "fmu", "scheduled", "--feeder", "case.yaml", "--out", file))
                .isEqualTo(2);
        assertThat(said.toString()).contains("either a STRATEGY or --feeder");
    }

    private String follow(String page, String pins) throws IOException {
        String text = Files.readString(Checkout.file("docs/guides/" + page));
        String command = firstBlock(text, "sh").lines().findFirst().orElseThrow();
        StringWriter said = new StringWriter();
        String[] arguments =
                Arrays.stream(command.split(" ")).skip(1).map(this::placed).toArray(String[]::new);
        assertThat(feedcap(said, arguments)).as(said::toString).isZero();
        String inFolder = "import os\nos.chdir(os.path.dirname(__file__))\n";
        String script =
                firstBlock(text.substring(text.lastIndexOf("```python", text.indexOf("from " + pins))), "python");
        return Python.with(pins).run(Files.writeString(folder.resolve("walk.py"), inFolder + script));
    }

    private String placed(String word) {
        if (word.endsWith(".yaml")) {
            return Checkout.file(word).toString();
        }
        return word.endsWith(".fmu") || word.endsWith(".ssp")
                ? folder.resolve(word).toString()
                : word;
    }

    private static String firstBlock(String text, String language) {
        int start = text.indexOf('\n', text.indexOf("```" + language)) + 1;
        return text.substring(start, text.indexOf("```", start));
    }

    private static int feedcap(StringWriter said, String... arguments) {
        return FeedCapCommand.execute(new PrintWriter(said, true), new PrintWriter(said, true), false, arguments);
    }
}
