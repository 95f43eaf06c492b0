package org.feedcap.fmu.internal.exporter;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.archive.FmuContents;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.fmu.internal.archive.Zip;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;

/** Writes a household FMU. One binary serves every strategy, so this needs no compiler. */
public final class HouseholdExporter {
    private static final List<String> REMARKS = List.of(
            "One household behind one connection point: PV, a battery, this strategy and a feed-in cap. The battery "
                    + "charges only from the PV surplus and discharges only into the demand.",
            "Time is in seconds since start_epoch_s. Inputs hold over a step. Outputs are the means of the step just "
                    + "made; soc_kwh is its end. Power drawn from the grid is positive, and so is charging.");

    private HouseholdExporter() {}

    /**
     * Does the work of {@code feedcap fmu STRATEGY}.
     *
     * @param assignments the texts of {@code --set}, each {@code NAME=VALUE}
     * @return notes for the user: what was assumed, and where the FMU runs
     * @throws org.feedcap.input.BadInputException with every mistake, before anything is written
     */
    public static List<String> export(String strategyName, FmiVersion version, List<String> assignments, Path file) {
        Problems problems = new Problems();
        Optional<StrategyType> strategy = Strategies.named(strategyName);
        if (strategy.isEmpty()) {
            List<String> names =
                    Strategies.all().stream().map(StrategyType::name).toList();
            problems.add(
                    "feedcap fmu",
                    0,
                    "There is no strategy '" + strategyName + "'.",
                    Suggestions.remedy(strategyName, names));
        }
        if (strategyName.equals(Strategies.OPTIMUM.name())) {
            problems.add(
                    "feedcap fmu",
                    0,
                    "'optimum' is a bound that needs the whole period in advance, so it has no FMU.",
                    "Export a controller, such as adaptive-plan.");
        }
        StartValues start = new StartValues(problems);
        strategy.ifPresent(type -> start.read(type, assignments));
        Zip.checkTarget(file, ".fmu", problems);
        problems.throwIfAny();
        archive(strategy.orElseThrow(), start.settings(), version).export(file);
        List<String> notes = start.notes();
        Platform.note().ifPresent(notes::add);
        return notes;
    }

    /** The FMU with these settings as its start values. */
    public static FmuArchive archive(StrategyType strategy, Settings settings, FmiVersion version) {
        return new FmuArchive(
                new FmuContents(
                        strategy.name(),
                        strategy.summary(),
                        REMARKS,
                        HouseholdVariables.definition(strategy, settings)),
                version);
    }
}
