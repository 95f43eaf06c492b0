package org.feedcap.report.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    @TempDir
    Path out;

    /** No kill can be aimed between two renames, so the folder is put as one would leave it. */
    @Test
    void aMoveThatWasCutShortIsFinishedByTheNextRun() throws IOException {
        try (ResultFolder folder = ResultFolder.open(out)) {
            for (String name : List.of("a.csv", "dropped.csv", "summary.json")) {
                Files.writeString(folder.draft(name), "old");
            }
            folder.publish();
        }
        Files.writeString(out.resolve("mine.txt"), "the user's");
        Path complete = Files.createDirectory(ResultFolder.ownFile(out, "complete"));
        Files.write(complete.resolve("written.txt"), List.of("a.csv", "summary.json"));
        Files.writeString(complete.resolve("summary.json"), "new");
        Files.writeString(out.resolve("a.csv"), "new");

        ResultFolder.open(out).close();

        assertThat(out.toFile().list()).containsOnly(".feedcap", "a.csv", "summary.json", "mine.txt");
        assertThat(out.resolve("summary.json")).hasContent("new");
        assertThat(ResultFolder.published(out)).containsExactly("a.csv", "summary.json");
    }
}
