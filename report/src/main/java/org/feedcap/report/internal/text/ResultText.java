package org.feedcap.report.internal.text;

import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.simulation.internal.results.FeederFacts;
import org.feedcap.simulation.internal.results.GridResult;
import org.feedcap.simulation.internal.results.HeadroomResult;
import org.feedcap.simulation.internal.results.HostingResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.LimitValue;
import org.feedcap.simulation.internal.results.Qualification;
import org.feedcap.simulation.internal.results.RemedyComparison;
import org.feedcap.simulation.internal.results.ScenarioResult;
import org.feedcap.simulation.internal.results.SearchResult;
import org.feedcap.simulation.internal.results.StudyResult;

/** What a run prints: the scenarios as configured, what each hosts, and where the rest is. */
public final class ResultText {
    private static final int MOST_ROWS = 40;
    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

    private final StudyResult result;
    private final List<ScenarioResult> rows;
    private final List<Qualification> footnotes;

    public ResultText(StudyResult result) {
        this.result = result;
        this.rows = result.scenarios().stream().limit(MOST_ROWS).toList();
        footnotes = rows.stream()
                .flatMap(row -> row.qualifications().stream())
                .distinct()
                .toList();
    }

    public void print(PrintWriter out) {
        out.println(TextTable.printable(result.studied().name()) + extent());
        rows.stream()
                .flatMap(row -> Stream.ofNullable(row.grid()))
                .map(grid -> noLoad(grid.feeder()))
                .distinct()
                .forEach(out::println);
        out.println();
        out.println("With " + commonKwp().map(kwp -> kwp + " kWp of").orElse("the")
                + " PV as configured, for all households over the period");
        configured().print(out);
        if (rows.stream().anyMatch(row -> row.hosting() != null)) {
            List<HostingResult> searched = rows.stream()
                    .flatMap(row -> Stream.ofNullable(row.hosting()))
                    .toList();
            boolean headroom = searched.stream().allMatch(found -> found.headroom() != null);
            boolean nameplate =
                    searched.stream().allMatch(found -> found.spec().basis() == HostingSpec.Basis.NAMEPLATE);
            out.println();
            out.println((headroom ? "Headroom: the PV that one household can add" : "Hosting capacity")
                    + (nameplate ? ", in the nameplate case" : ""));
            (headroom ? headroom() : hosting()).print(out);
        }
        for (ScenarioResult row : rows) {
            RemedyComparison remedies = row.remedies();
            if (remedies != null) {
                out.println();
                RemedyText.print(row, remedies, out);
            }
        }
        out.println();
        for (int i = 0; i < footnotes.size(); i++) {
            out.println("[" + (i + 1) + "] " + footnotes.get(i).text());
        }
        if (!footnotes.isEmpty()) {
            out.println();
        }
        if (rows.stream().anyMatch(ScenarioResult::isBound)) {
            out.println(ScenarioResult.BOUND);
        }
        if (result.scenarios().size() > rows.size()) {
            out.println("These are the first " + rows.size() + " of "
                    + result.scenarios().size() + " scenarios; scenarios.csv has all.");
        }
        out.println("Report: " + result.report());
    }

    /** Empty where it differs between scenarios. */
    private String extent() {
        List<String> extents =
                result.scenarios().stream().map(ResultText::extent).distinct().toList();
        return extents.size() == 1 ? ": " + extents.get(0) : "";
    }

    private static String extent(ScenarioResult row) {
        Period period = row.scenario().period();
        String step = period.stepS() % 60 == 0 ? period.stepS() / 60 + " min" : period.stepS() + " s";
        return NumberText.count(row.runs().get(0).households().size(), "household") + ", "
                + NumberText.count(period.days(), "day")
                + " from "
                + period.startDate() + " in steps of " + step
                + (row.runs().size() > 1 ? ", " + row.runs().size() + " runs" : "");
    }

    private static String noLoad(FeederFacts feeder) {
        String volts = Stream.of(feeder.noLoadMinV(), feeder.noLoadMaxV())
                .map(value -> figure(value, 1))
                .distinct()
                .collect(Collectors.joining(" to "));
        return "With no load, customers get " + volts + " V; 1 pu is " + figure(feeder.nominalV(), 0) + " V.";
    }

    private TextTable configured() {
        TextTable table =
                withSettings().figures("PV", "kWp", cells(row -> commonKwp().isPresent() ? "" : configuredKwp(row)));
        addEnergy(table, EnergyLabel.SELF_SUFFICIENCY, EnergyLabel.CURTAILED_SHARE, EnergyLabel.COST);
        if (rows.stream().allMatch(row -> row.grid() == null)) {
            addEnergy(table, EnergyLabel.SELF_CONSUMPTION, EnergyLabel.PEAK_IMPORT_KW, EnergyLabel.PEAK_EXPORT_KW);
            return table;
        }
        return table.figures("V min", "pu", worst(Limit.UNDERVOLTAGE, 3))
                .figures("V max", "pu", worst(Limit.OVERVOLTAGE, 3))
                .figures("transformer", "%", worst(Limit.TRANSFORMER, 1))
                .figures("lines", "%", worst(Limit.LINES, 1))
                .words("limits", "", marked(ofGrid(ResultText::verdict), ScenarioResult::verdictQualifications));
    }

    /** Empty where it differs between the rows. */
    private Optional<String> commonKwp() {
        List<String> sizes =
                cells(ResultText::configuredKwp).stream().distinct().toList();
        return sizes.size() == 1 ? Optional.of(sizes.get(0)) : Optional.empty();
    }

    /** The mean over the runs, as the energies beside it are. */
    private static String configuredKwp(ScenarioResult row) {
        double kwp = row.runs().stream()
                .flatMap(run -> run.households().stream())
                .mapToDouble(household -> household.household().pvKwp())
                .sum();
        return figure(kwp / row.runs().size(), 1);
    }

    /** Adds the numbers of the footnotes to each row's cell. */
    private List<String> marked(List<String> cells, Function<ScenarioResult, List<Qualification>> restsOn) {
        List<String> marked = new ArrayList<>();
        for (String cell : cells) {
            List<Integer> numbers = restsOn.apply(rows.get(marked.size())).stream()
                    .map(each -> footnotes.indexOf(each) + 1)
                    .sorted()
                    .toList();
            marked.add(cell.isEmpty() || numbers.isEmpty() ? cell : cell + " " + numbers);
        }
        return marked;
    }

    private static String verdict(GridResult grid) {
        String broken = grid.compliance().breaches().stream()
                .map(breach -> breach.limit().key())
                .distinct()
                .collect(Collectors.joining(", "));
        return (grid.compliant() ? "kept" : "broken: " + broken) + (grid.indicative() ? " (indicative)" : "");
    }

    private TextTable hosting() {
        return withSettings()
                .figures("hosts", "kWp", ofHosting(ResultText::hosted))
                .figures(
                        "existing",
                        "kWp",
                        ofHosting(found -> found.existingKwp() > 0 ? figure(found.existingKwp(), 1) : ""))
                .figures(
                        "per household",
                        "kWp",
                        ofHosting(found -> bounded(found.capacity().atLeast(), found.kwpPerHousehold())))
                .figures("P5 to P95", "kWp", ofHosting(ResultText::spread))
                .figures("at a cap of", "%", ofHosting(ResultText::cap))
                .figures("curtailed", "% of PV", ofHosting(found -> figure(100 * found.curtailedShare(), 2)))
                .words(
                        "limited by",
                        "",
                        marked(ofHosting(found -> binding(found.capacity())), ScenarioResult::qualifications));
    }

    private TextTable headroom() {
        return withSettings()
                .figures(
                        "least",
                        "kWp",
                        ofHeadroom(all ->
                                bounded(all.least().atLeast(), all.least().kwp())))
                .figures("median", "kWp", ofHeadroom(all -> bounded(all.medianAtLeast(), all.medianKwp())))
                .figures(
                        "most",
                        "kWp",
                        ofHeadroom(
                                all -> bounded(all.most().atLeast(), all.most().kwp())))
                .figures(
                        "median by nameplate",
                        "kWp",
                        ofHeadroom(all -> bounded(all.nameplateMedianAtLeast(), all.nameplateMedianKwp())))
                .words(
                        "the least is at",
                        "",
                        ofHeadroom(
                                all -> all.least().atLeast() ? "" : all.least().household()))
                .words(
                        "limited by",
                        "",
                        marked(ofHosting(found -> binding(found.capacity())), ScenarioResult::qualifications));
    }

    private List<String> ofHeadroom(Function<HeadroomResult, String> cell) {
        return ofHosting(found -> cell.apply(Objects.requireNonNull(found.headroom())));
    }

    private static String hosted(HostingResult found) {
        return found.kwp() > 0 ? bounded(found.capacity().atLeast(), found.kwp()) : "none";
    }

    /** A search's own bound is never shown as if it were the capacity. */
    private static String bounded(boolean atLeast, double kwp) {
        String digits = figure(kwp, 2).replaceFirst("0$", "");
        return atLeast ? "at least " + digits : digits;
    }

    private static String spread(HostingResult found) {
        if (found.capacity().draws().isEmpty()) {
            return "";
        }
        return Stream.of(0.05, 0.95)
                .map(found.capacity()::percentile)
                .map(draw -> bounded(draw.binding() == null, found.existingKwp() + draw.additionalKwp()))
                .collect(Collectors.joining(" to "));
    }

    private static String cap(HostingResult found) {
        HostingSpec.Method method = found.spec().method();
        if (found.capacity().cap().isPresent()) {
            return figure(100 * found.capacity().cap().getAsDouble(), 0);
        }
        return method == HostingSpec.Method.BEST_CAP || method == HostingSpec.Method.SAFE_CAP ? "no cap will do" : "";
    }

    private static String binding(SearchResult capacity) {
        LimitValue binding = capacity.binding();
        if (binding != null) {
            // An element's name says what it is: "transformer.station".
            boolean loading = binding.limit() == Limit.TRANSFORMER || binding.limit() == Limit.LINES;
            String what = loading ? "loading of " : binding.limit().key() + " at ";
            return what + binding.place().words() + (binding.hasTime() ? ", " + WHEN.format(binding.when()) : "");
        }
        return capacity.atLeast() ? "no limit was reached" : "the curtailment budget";
    }

    private TextTable withSettings() {
        TextTable table = new TextTable();
        List<String> keys = result.studied().comparedKeys();
        for (int column = 0; column < keys.size(); column++) {
            int index = column;
            table.words(keys.get(column), "", cells(row -> setting(row, index)));
        }
        return table;
    }

    private static String setting(ScenarioResult row, int index) {
        String text = row.scenario().settings().get(index).text();
        return row.isBound() && text.equals("optimum") ? text + " (bound)" : text;
    }

    private void addEnergy(TextTable table, EnergyLabel... labels) {
        for (EnergyLabel label : labels) {
            table.figures(
                    label.heading(),
                    label.unit(),
                    cells(row -> figure(label.scale() * label.field().of(row.energy()), label.decimals())));
        }
    }

    private List<String> worst(Limit limit, int decimals) {
        return ofGrid(grid -> grid.compliance().verdicts().stream()
                .filter(verdict -> verdict.limit() == limit && verdict.worst() != null)
                .map(verdict -> Optional.ofNullable(verdict.worstAssessed())
                        .map(worst -> figure(limit.inUnit(worst.value()), decimals))
                        .orElse("unrated"))
                .findFirst()
                .orElse(""));
    }

    private List<String> ofGrid(Function<GridResult, String> cell) {
        return cells(row -> Optional.ofNullable(row.grid()).map(cell).orElse(""));
    }

    private List<String> ofHosting(Function<HostingResult, String> cell) {
        return cells(row -> Optional.ofNullable(row.hosting()).map(cell).orElse(""));
    }

    private List<String> cells(Function<ScenarioResult, String> cell) {
        return rows.stream().map(cell).toList();
    }

    /** Empty for what is not known. */
    private static String figure(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return "";
        }
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }
}
