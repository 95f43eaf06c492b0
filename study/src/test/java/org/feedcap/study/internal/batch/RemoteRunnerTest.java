package org.feedcap.study.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A case runs from its bundle alone, with the original files gone, and gives the very same files. */
@DisabledOnOs(OS.WINDOWS)
class RemoteRunnerTest {
    @TempDir
    Path folder;

    @Test
    void relativeAndAbsolutePathsTravel() throws IOException {
        Path home = Files.createDirectories(folder.toRealPath().resolve("my inputs"));
        Path village = Checkout.file("feeders/village");
        for (String name : List.of("master.dss", "coordinates.csv")) {
            Files.copy(
                    village.resolve(name),
                    Files.createDirectories(home.resolve("grid")).resolve(name));
        }
        Files.writeString(home.resolve("top.dss"), "redirect \"" + home.resolve("grid/master.dss") + "\"\n");
        for (String name : List.of("meter.csv", "pv.csv")) {
            StringBuilder series = new StringBuilder("time,power\n");
            IntStream.range(0, 24).forEach(hour -> series.append("2023-06-20T%02d:00,0.5\n".formatted(hour)));
            Files.writeString(home.resolve(name), series);
        }
        Path file = Files.writeString(
                Files.createDirectory(home.resolve("cases")).resolve("case.yaml"),
                """
                format: 1
                site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
                period: {start: 2023-06-20, days: 1, step: 10min}
                feeder: {file: ..\\TOP.dss}
                households: [{demand: {file: '%s/met*.csv', unit: kW}, pv: {kwp: 4}}]
                """
                        .formatted(home));
        List<String> sets = List.of("pv.file=" + home.resolve("pv.csv"), "pv.unit=kW/kWp");
        Path local = folder.resolve("local");
        Path inputArchive = folder.resolve("parcel.zip");
        Path returned = folder.resolve("returned.zip");

        ask(WorkerRequest.Task.PACK, file, sets, local, inputArchive);
        ask(WorkerRequest.Task.RUN, file, sets, local, inputArchive);
        TemporaryFolder.deleteTree(home);
        assertThat(home).doesNotExist();
        ask(WorkerRequest.Task.RUN_BUNDLE, file, sets, returned, inputArchive);

        try (ZipFile results = new ZipFile(returned.toFile())) {
            assertThat(results.stream().map(ZipEntry::getName))
                    .containsExactlyElementsOf(ResultFolder.published(local));
            for (ZipEntry entry : Collections.list(results.entries())) {
                assertThat(new String(results.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                        .isEqualTo(Files.readString(local.resolve(entry.getName())));
            }
        }
    }

    @Test
    void aPathThatCannotBeRedirectedIsRefused() throws IOException {
        Path more = Files.writeString(folder.resolve("more.dss"), "edit vsource.source pu=1.0\n");
        Files.writeString(
                folder.resolve("top.dss"),
                "redirect \"%s\"\nredirect \"%s\"\n"
                        .formatted(
                                Checkout.file("feeders/village/master.dss"),
                                more.toString().replace('/', '\\')));
        Path file = Files.writeString(
                folder.resolve("case.yaml"),
                """
                format: 1
                site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
                period: {start: 2023-06-20, days: 1, step: 1h}
                feeder: {file: top.dss}
                households: [{pv: {kwp: 4}}]
                """);
        Path inputArchive = folder.resolve("parcel.zip");
        ask(WorkerRequest.Task.PACK, file, List.of(), folder.resolve("local"), inputArchive);

        WorkerReply reply =
                answer(WorkerRequest.Task.RUN_BUNDLE, file, List.of(), folder.resolve("returned.zip"), inputArchive);

        assertThat(reply.status()).isEqualTo(CaseStatus.BAD_INPUT);
        assertThat(reply.text()).contains(more.toString(), "Write it relative");
    }

    private static void ask(WorkerRequest.Task task, Path file, List<String> sets, Path target, Path inputArchive) {
        WorkerReply reply = answer(task, file, sets, target, inputArchive);
        assertThat(reply.status()).as(reply.text()).isEqualTo(CaseStatus.DONE);
    }

    private static WorkerReply answer(
            WorkerRequest.Task task, Path file, List<String> sets, Path target, Path inputArchive) {
        return WorkerMain.answer(
                new WorkerRequest(task, file.toString(), sets, target.toString(), inputArchive.toString(), ""), 1);
    }
}
