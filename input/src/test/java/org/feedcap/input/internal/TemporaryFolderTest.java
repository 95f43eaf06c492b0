package org.feedcap.input.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFolderTest {
    @TempDir
    Path parent;

    @Test
    void closingRemovesEverythingButWhatLinksPointTo(@TempDir Path other) throws IOException {
        Path kept = Files.writeString(other.resolve("kept.txt"), "kept");
        try (TemporaryFolder folder = TemporaryFolder.create(parent, "test")) {
            Files.createSymbolicLink(
                    Files.createDirectories(folder.path().resolve("a/b")).resolve("link"), other);
        }
        assertThat(parent).isEmptyDirectory();
        assertThat(kept).exists();
    }

    @Test
    void aChosenPropertyWinsOverTheVariableAndAMissingFolderIsIgnored() {
        assertThat(TemporaryFolder.parent("/tmp", parent.toString())).isEqualTo(parent);
        assertThat(TemporaryFolder.parent("/chosen", parent.toString())).isEqualTo(Path.of("/chosen"));
        assertThat(TemporaryFolder.parent("/tmp", parent + "/missing")).isEqualTo(Path.of("/tmp"));
        assertThat(TemporaryFolder.parent("/tmp", "")).isEqualTo(Path.of("/tmp"));
    }

    @Test
    void aFailureNamesTheFolderAndTheRemedy() {
        assertThatThrownBy(() -> TemporaryFolder.create(parent.resolve("missing"), "test"))
                .hasMessageContainingAll("missing", "TMPDIR");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aProgramThatIsStoppedLeavesNothingInTmpdir() throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Waiting.class.getName());
        builder.environment().put("TMPDIR", parent.toString());
        Process program = builder.start();
        try {
            assertThat(Path.of(program.inputReader().readLine())).hasParent(parent);
        } finally {
            program.destroy();
            program.waitFor();
        }
        assertThat(parent).isEmptyDirectory();
    }

    static final class Waiting {
        private Waiting() {}

        public static void main(String[] arguments) throws IOException, InterruptedException {
            Path folder = TemporaryFolder.create("test").path();
            Files.writeString(folder.resolve("file.txt"), "text");
            System.out.println(folder);
            Thread.sleep(60_000);
        }
    }
}
