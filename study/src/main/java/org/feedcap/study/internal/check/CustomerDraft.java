package org.feedcap.study.internal.check;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.report.internal.files.CsvFiles;

/** The customer table of a first case: a row for each Load, with cells to fill in. */
final class CustomerDraft {
    private static final List<String> TITLES =
            List.of("load", "customer", "meter", "demand.annual_kwh", "pv.kwp", "pv.existing_kwp", "battery.kwh");

    private CustomerDraft() {}

    static void write(Path file, Feeder feeder) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        CsvFiles.write(
                file,
                TITLES,
                feeder.customers().stream()
                        .map(load -> JsonNodeFactory.instance.objectNode().put("load", load.name()))
                        .toList());
    }
}
