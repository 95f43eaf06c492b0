package org.feedcap.study.internal.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.SupplyRegion;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.jspecify.annotations.Nullable;

/** Writes a commented case for a feeder, which runs as it is. */
public final class FirstCase {
    private static final String SITE_FORM = "Write it as in --site 48.4,10.5,Europe/Berlin.";

    private FirstCase() {}

    /**
     * Writes the case, and gives the findings on its feeder.
     *
     * @param site "LAT,LON,ZONE", or null for a placeholder
     * @param customers the customer table to write too, or null for none
     * @param replace whether a file that is there already may be replaced
     * @throws BadInputException if the feeder cannot be used, or the file is in the way
     */
    public static Findings write(
            Path master, Path file, @Nullable String site, @Nullable Path customers, boolean replace) {
        Site given = site == null ? null : site(site);
        FileKind kind = FileCheck.kindOf(master);
        if (kind != FileKind.FEEDER) {
            throw bad(
                    master,
                    "This is no OpenDSS script.",
                    "Name the feeder's master script, or its pandapower JSON file.");
        }
        requireFree(file, "--out", "case.yaml", replace);
        if (customers != null) {
            requireFree(customers, "--customers", "customers.csv", replace);
            if (!customers.toString().matches("(?i).*\\.csv")
                    || customers
                            .toAbsolutePath()
                            .normalize()
                            .equals(file.toAbsolutePath().normalize())) {
                throw bad(
                        customers,
                        "The table is written as a CSV file of its own.",
                        "Give --customers a name such as customers.csv.");
            }
        }
        OptionalDouble siteHz =
                given == null ? OptionalDouble.empty() : SupplyRegion.of(given).frequencyHz();
        FeederOptions options = FeederOptions.DEFAULTS.with(
                new FeederOptions.Fallbacks(siteHz.isPresent() ? siteHz.getAsDouble() : null, true, true));
        try (Feeder feeder = FeederLoader.open(master, options)) {
            for (Path read : feeder.files()) {
                if (Files.exists(file) && Files.isSameFile(read, file)) {
                    throw bad(file, "This file is part of the feeder.", "Name another one with --out.");
                }
                if (customers != null && Files.exists(customers) && Files.isSameFile(read, customers)) {
                    throw bad(customers, "This file is part of the feeder.", "Name another one with --customers.");
                }
            }
            Findings findings = FeederCheck.of(master, feeder);
            Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (customers != null) {
                CustomerDraft.write(customers, feeder);
            }
            String text = new CaseDraft(feeder, findings, given)
                    .text(pathFrom(folder, master), customers == null ? null : pathFrom(folder, customers));
            Files.writeString(
                    file,
                    text,
                    replace ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.TRUNCATE_EXISTING);
            return findings;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireFree(Path file, String option, String example, boolean replace) {
        if (Files.isDirectory(file)) {
            throw bad(file, "This is a folder.", "Give " + option + " a file's name, such as " + example + ".");
        }
        if (Files.exists(file) && !replace) {
            throw bad(
                    file,
                    "This file exists already.",
                    "Name another one with " + option + ", or replace it with --force.");
        }
    }

    /** The case reader checks the values, so that the option takes just what a case takes. */
    private static Site site(String typed) {
        String option = "--site " + typed;
        List<String> parts = List.of(typed.split(",", -1));
        if (parts.size() != 3) {
            throw bad(option, "This is not latitude, longitude and time zone.", SITE_FORM);
        }
        String least = "{format: 1, site: {latitude: %s, longitude: %s, timezone: %s}, households: [{count: 1}]}"
                .formatted(parts.stream()
                        .map(String::strip)
                        .map(SingleFileCase::quoted)
                        .toArray());
        try {
            return CaseReader.parse(least, Path.of("site"), List.of())
                    .scenarios()
                    .get(0)
                    .site();
        } catch (BadInputException e) {
            throw new BadInputException(e.problems().stream()
                    .map(problem -> new Problem(option, 0, problem.cause(), problem.remedy()))
                    .toList());
        }
    }

    /** Relative where the two share a folder, so that they can move together. */
    private static String pathFrom(Path folder, Path master) throws IOException {
        Path from = folder.toRealPath();
        Path to = Objects.requireNonNull(master.toAbsolutePath().getParent())
                .toRealPath()
                .resolve(master.getFileName());
        boolean related =
                from.getNameCount() > 0 && to.startsWith(from.getRoot().resolve(from.getName(0)));
        return (related ? from.relativize(to) : to).toString().replace('\\', '/');
    }

    private static BadInputException bad(Object where, String cause, String remedy) {
        return new BadInputException(new Problem(where.toString(), 0, cause, remedy));
    }
}
