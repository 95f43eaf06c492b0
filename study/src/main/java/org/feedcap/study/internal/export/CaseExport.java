package org.feedcap.study.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.fmu.internal.archive.Zip;
import org.feedcap.fmu.internal.exporter.FeederExporter;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.study.internal.run.PreparedCase;
import org.feedcap.study.internal.wiring.Grids;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of {@code feedcap fmu --feeder} and {@code feedcap ssp}. Both return notes for the user, or throw a
 * {@link BadInputException} before anything is written.
 */
public final class CaseExport {
    private final Case studied;
    private final Scenario scenario;
    private final boolean scenarioWasNamed;
    private final List<String> notes = new ArrayList<>();

    /**
     * What the user asked for.
     *
     * @param sets the texts of {@code --set}
     * @param scenarioId null for the first
     */
    public record Request(Path caseFile, List<String> sets, @Nullable String scenarioId, Path out) {}

    private CaseExport(Request request, String extension) {
        Problems problems = new Problems();
        Optional<Case> read = problems.attempt(() -> CaseReader.read(request.caseFile(), request.sets()));
        Optional<Scenario> chosen = read.flatMap(found -> problems.attempt(() -> found.scenario(request.scenarioId())));
        Zip.checkTarget(request.out(), extension, problems);
        problems.throwIfAny();
        studied = read.orElseThrow();
        scenario = chosen.orElseThrow();
        scenarioWasNamed = request.scenarioId() != null;
    }

    public static List<String> feederFmu(Request request, FmiVersion version) {
        return new CaseExport(request, ".fmu").writeFeeder(request.out(), version);
    }

    public static List<String> ssp(Request request) {
        return new CaseExport(request, ".ssp").writeSystem(request.out());
    }

    private List<String> writeFeeder(Path file, FmiVersion version) {
        FeederSpec spec = scenario.feeder();
        if (spec == null) {
            throw new BadInputException(new Problem(
                    studied.file().toString(), 0, "The case has no feeder.", "Name an OpenDSS script in feeder.file."));
        }
        noteScenario(Scenario::feeder);
        try (Grids grids = new Grids()) {
            Feeder feeder = grids.checkedFeeder(spec, scenario);
            ExportRestrictions.requireReducible(feeder, spec);
            FeederExporter.archive(feeder, studied.name(), version).export(file);
            notes.addAll(feeder.notes());
            noteFeeder(feeder, spec);
        }
        if (spec.source() instanceof FeederSpec.Source.Measured) {
            notes.add("The FMU does not hold the series of the source voltage. Feed it to the input source_pu.");
        }
        Platform.note().ifPresent(notes::add);
        return notes;
    }

    private List<String> writeSystem(Path file) {
        noteScenario(Scenario::id);
        Case alone = new Case(studied.name(), studied.file(), studied.resolved(), List.of(scenario), studied.notes());
        try (PreparedCase prepared = new PreparedCase(alone)) {
            PreparedCase.FirstRun firstRun = prepared.firstRuns().get(0);
            notes.addAll(studied.notes());
            notes.addAll(prepared.notes());
            new SystemLayout(alone, firstRun, notes::add).system().export(file);
            Feeder feeder = firstRun.feeder();
            FeederSpec spec = scenario.feeder();
            if (feeder != null && spec != null) {
                noteFeeder(feeder, spec);
            }
        }
        if (scenario.hosting() != null) {
            notes.add("The system has the PV as configured; it does not search a hosting capacity.");
        }
        if (scenario.runs() > 1) {
            notes.add("Who owns what is drawn as in the first of the " + scenario.runs() + " runs.");
        }
        Platform.note().ifPresent(note -> notes.add(note.replace("This FMU", "This system")));
        return notes;
    }

    /** Says which scenario was taken, if they differ in what is exported. */
    private void noteScenario(Function<Scenario, @Nullable Object> exported) {
        if (!scenarioWasNamed
                && studied.scenarios().stream().map(exported).distinct().count() > 1) {
            notes.add(studied.firstScenarioNote());
        }
    }

    private void noteFeeder(Feeder feeder, FeederSpec spec) {
        if (spec.source() instanceof FeederSpec.Source.Range range) {
            notes.add("The source is at the case's highest voltage, " + range.maxPu() + " pu. For undervoltage, set the"
                    + " feeder's input source_pu to " + range.minPu() + ".");
        }
        if (scenario.engine() == Scenario.Engine.OPENDSS) {
            notes.add("The feeder's FMU holds the reduced engine, whatever 'engine' says.");
        }
        if (feeder.customers().stream().anyMatch(customer -> customer.loads().size() > 1)) {
            notes.add("In the feeder's FMU, a household's several Loads share its load_kw in fixed parts, as they share"
                    + " their energy in the script. A study lets each follow its own shape.");
        }
        List<String> names = FeederExporter.namesOf(feeder);
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).equals(feeder.customers().get(i).name())) {
                notes.add("The load '" + feeder.customers().get(i).name() + "' is called '" + names.get(i)
                        + "' in the feeder's variables.");
            }
        }
    }
}
