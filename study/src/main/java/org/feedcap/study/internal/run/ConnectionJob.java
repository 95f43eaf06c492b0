package org.feedcap.study.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.feedcap.report.internal.ConnectionFiles;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.ConnectionRequest;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.grid.EngineCheck;
import org.feedcap.simulation.internal.grid.Grid;
import org.feedcap.simulation.internal.hosting.ConnectionStudy;
import org.feedcap.simulation.internal.hosting.CriticalWindows;
import org.feedcap.simulation.internal.hosting.HostingProblem;
import org.feedcap.simulation.internal.intervals.Windows;
import org.feedcap.simulation.internal.parallel.ProgressShare;
import org.feedcap.simulation.internal.parallel.Workers;
import org.feedcap.simulation.internal.results.ConnectionAnswer;
import org.feedcap.simulation.internal.results.ConnectionResult;
import org.feedcap.simulation.internal.results.ConnectionSentences;
import org.feedcap.simulation.internal.results.EngineAgreement;
import org.feedcap.simulation.internal.results.FeederFacts;
import org.feedcap.simulation.internal.results.InputFile;
import org.feedcap.simulation.internal.results.Qualification;
import org.jspecify.annotations.Nullable;

/** Answers requests to connect PV to a case's feeder, and writes their pages. */
public final class ConnectionJob {
    /** About how many simulations of the period one request takes, for the progress bar. */
    private static final double EXPECTED_SIMULATIONS = 3;

    private final Options options;
    private final List<ConnectionRequest> requests;
    private final Progress progress;
    private final List<String> notes = new ArrayList<>();
    private final Case studied;
    private final Scenario scenario;

    /**
     * The case to answer from, and how.
     *
     * @param scenarioId null for the first
     * @param table the file that the requests are from; null if there is none
     * @param notes what had to be assumed in reading them
     */
    public record Options(
            Path caseFile,
            List<String> sets,
            @Nullable String scenarioId,
            @Nullable Path table,
            List<String> notes,
            Path out,
            int threads) {}

    /**
     * Earlier results in the folder are replaced only when the new ones are complete.
     *
     * @throws BadInputException if the case or a request cannot be used
     */
    public static ConnectionResult run(List<ConnectionRequest> requests, Options options, Progress progress) {
        return new ConnectionJob(requests, options, progress).run();
    }

    private ConnectionJob(List<ConnectionRequest> requests, Options options, Progress progress) {
        this.requests = requests;
        this.options = options;
        this.progress = progress;
        if (CaseReader.read(options.caseFile(), options.sets())
                        .scenario(options.scenarioId())
                        .feeder()
                == null) {
            throw new Location(options.caseFile().toString(), 0)
                    .badInput("The case has no feeder to connect a plant to.", "Add 'feeder'.");
        }
        studied = CaseReader.read(
                options.caseFile(),
                Stream.concat(options.sets().stream(), Stream.of("hosting.method=headroom"))
                        .toList());
        scenario = studied.scenario(options.scenarioId());
        if (options.scenarioId() == null && studied.scenarios().size() > 1) {
            notes.add(studied.firstScenarioNote());
        }
        if (scenario.runs() > 1) {
            notes.add("Who owns what is drawn as in the first of the " + scenario.runs() + " runs.");
        }
    }

    private ConnectionResult run() {
        progress.update("Reading", 0);
        FeederSpec spec = Objects.requireNonNull(scenario.feeder());
        RequestedPlaces places;
        try (StudyInputs asScripted = new StudyInputs()) {
            places = new RequestedPlaces(requests, scenario, asScripted.grids().feeder(spec, scenario));
            if (!places.needsConnections()) {
                return run(asScripted, places);
            }
        }
        try (StudyInputs withAdditions = new StudyInputs()) {
            places.addConnectionsTo(withAdditions.grids());
            places.requirePhases(requests, withAdditions.grids().feeder(spec, scenario));
            return run(withAdditions, places);
        }
    }

    private ConnectionResult run(StudyInputs studyInputs, RequestedPlaces places) {
        ScenarioRun scenarioRun = studyInputs.prepare(List.of(scenario)).get(0);
        List<Path> files = Stream.concat(Stream.ofNullable(options.table()), studyInputs.files().stream())
                .toList();
        List<InputFile> inputs = InputFile.all(studied.file(), files);
        try (Workers workers = new Workers(options.threads());
                ResultFolder folder = ResultFolder.open(options.out())) {
            List<EngineCheck> checks = new ArrayList<>();
            List<ConnectionAnswer> answers = answer(scenarioRun, places, workers, checks);
            Grid grid = Objects.requireNonNull(scenarioRun.setup().grid());
            EngineAgreement check = checks.stream()
                    .map(kept -> kept.compare(grid, studyInputs.openDss(scenarioRun)))
                    .reduce(EngineAgreement::and)
                    .orElse(null);
            String whyOpenDss = Objects.requireNonNull(scenarioRun.feeder()).whyOpenDss();
            if (check != null && check.failed() && scenario.engine() == Scenario.Engine.AUTO) {
                whyOpenDss = Caveats.disagreement(check);
                check = null;
                answers = answer(scenarioRun.on(studyInputs.openDss(scenarioRun)), places, workers, new ArrayList<>());
            } else if (check != null && check.failed()) {
                notes.add("Do not rely on these answers: " + Caveats.disagreement(check) + ". Use 'engine: auto'.");
            }
            if (whyOpenDss != null) {
                notes.add(Caveats.slowEngine(whyOpenDss));
            }
            ConnectionResult result = assemble(scenarioRun, answers, check, inputs, studyInputs.notes());
            ConnectionFiles.write(result, folder);
            folder.publish();
            return result;
        }
    }

    private List<ConnectionAnswer> answer(
            ScenarioRun scenarioRun, RequestedPlaces places, Workers workers, List<EngineCheck> checks) {
        ScenarioRun.OnFeeder feeder = Objects.requireNonNull(scenarioRun.feeder());
        ConnectionStudy study = new ConnectionStudy(
                new HostingProblem(
                        scenarioRun.setup(),
                        scenarioRun.population(),
                        Objects.requireNonNull(scenario.hosting()),
                        feeder.rules(),
                        feeder.ambient(),
                        new CriticalWindows(new Windows(scenario.period()))),
                workers);
        ProgressShare all = ProgressShare.reportingTo(share -> progress.update("Searching", share));
        List<ConnectionAnswer> answers = new ArrayList<>();
        for (ConnectionRequest request : requests) {
            ProgressShare part = all.part(1.0 / requests.size());
            answers.add(
                    study.answer(request, places.places().get(answers.size()), part.openEnded(EXPECTED_SIMULATIONS)));
            Optional.ofNullable(study.check()).ifPresent(checks::add);
            part.finish();
        }
        return answers;
    }

    private ConnectionResult assemble(
            ScenarioRun scenarioRun,
            List<ConnectionAnswer> answers,
            @Nullable EngineAgreement check,
            List<InputFile> inputs,
            List<String> ofInputs) {
        List<Qualification> qualifications = new Qualifications(scenarioRun).all(null);
        FeederFacts feeder = FeederFacts.of(
                Objects.requireNonNull(scenarioRun.setup().grid()).feeder());
        Caveats.ofNameplate(
                Objects.requireNonNull(scenario.hosting()).basis() == HostingSpec.Basis.NAMEPLATE, feeder, notes::add);
        feeder.unsettledControls().stream().map(FeederFacts::unsettled).forEach(notes::add);
        if (scenario.site().placeholder()) {
            notes.add(Caveats.PLACEHOLDER_SITE);
        }
        for (ConnectionAnswer answer : answers) {
            Caveats.ofFmuChecks(
                    ConnectionSentences.request(answer), List.of(answer.plant().metered()), notes::add);
        }
        List<String> warnings = Stream.of(
                        notes,
                        qualifications.stream().map(Qualification::withRemedy).toList(),
                        options.notes(),
                        studied.notes(),
                        ofInputs)
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new ConnectionResult(
                studied.name(),
                scenario,
                options.sets(),
                inputs,
                warnings,
                Study.generatedInput(warnings),
                qualifications,
                check,
                answers,
                options.out());
    }
}
