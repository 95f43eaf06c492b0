package org.feedcap.profiles.internal.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.profiles.internal.series.LoadNames.Fit;
import org.feedcap.profiles.internal.series.LoadNames.Match;
import org.feedcap.scenario.internal.model.Placeholders;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.model.SeriesTurn.Deal;

/**
 * Decides which of the series in a spec's files goes to which household: by name where they bear the households' names,
 * and else in order. A file that no household needs is not opened.
 *
 * @param <T> what the reader needs to read a series
 */
public final class SeriesAssignment<T> {
    /** The reader keeps two files at hand whatever their size, so looking into these costs nothing. */
    private static final int PROBED_FILES = 2;

    /**
     * A series on offer.
     *
     * @param meters what else in the file says whose it is
     */
    public record Offer<T>(Path file, String name, List<String> meters, T series) {}

    /** Opens a file. */
    public interface Source<T> {
        /** The series that the spec's column means, in name order. */
        List<Offer<T>> all(Path file);

        /** Those that it means with this household's name for {name}; none if the file lacks them. */
        List<Offer<T>> own(Path file, String household);
    }

    private final SeriesFile spec;
    private final Source<T> source;
    private final Consumer<String> notes;
    private final List<String> households;
    private final boolean onFeeder;
    private final LoadNames names;
    private final boolean ownFile;
    private final boolean ownColumn;
    private final List<Offer<T>> opened = new ArrayList<>();
    private final Map<String, List<Path>> filesByName = new HashMap<>();
    private final Map<String, List<Offer<T>>> offersByName = new HashMap<>();
    private int openedFiles;
    private boolean byName;
    private boolean probedOnly;

    /** For all the recipients of the spec's turn. */
    SeriesAssignment(SeriesFile spec, LoadNames loads, Source<T> source, Consumer<String> notes) {
        this.spec = spec;
        this.source = source;
        this.notes = notes;
        households = spec.turn().recipients().households();
        onFeeder = !spec.turn().recipients().loads().isEmpty();
        names = onFeeder ? loads : new LoadNames(households);
        ownFile = spec.pattern().contains(SeriesTurn.NAME) || spec.hasFieldInFile();
        ownColumn = spec.hasOwnColumn();
        if (households.isEmpty() && (ownFile || ownColumn)) {
            throw belongsToNoHousehold(spec);
        }
        if (ownFile || ownColumn) {
            fillInNames();
        } else if (!households.isEmpty() && spec.turn().deal() != Deal.IN_ORDER) {
            byName = matchFiles() || matchSeries();
        }
    }

    /** For series that are read elsewhere, such as forecasts. */
    public static <T> SeriesAssignment<T> of(SeriesFile spec, Source<T> source, Consumer<String> notes) {
        return new SeriesAssignment<>(
                spec, new LoadNames(spec.turn().recipients().loads()), source, notes);
    }

    public static BadInputException belongsToNoHousehold(SeriesFile spec) {
        String field = Placeholders.fields(spec.pattern()).stream().findFirst().orElse("name");
        return spec.location()
                .badInput(
                        spec.pattern() + ": This series belongs to no household, so {" + field
                                + "} stands for nothing.",
                        "Write the name out.");
    }

    public T assigned(SeriesTurn turn) {
        return (byName ? named(turn.household()) : inOrder(turn.ordinal())).series();
    }

    /** For what the whole case has one of. */
    T only(String what) {
        openUpTo(1);
        if (opened.size() > 1 || spec.files().size() > 1) {
            List<String> labels = spec.files().size() > 1
                    ? spec.files().stream().map(spec::varyingPath).toList()
                    : opened.stream().map(this::label).toList();
            throw refusal(
                    "There are several series for " + what + ": " + SeriesText.list(labels) + ".",
                    "Name one file and one column. Files that follow each other in time can be joined into one.");
        }
        return opened.get(0).series();
    }

    private void fillInNames() {
        byName = true;
        if (spec.hasFieldInFile()) {
            spec.turn().recipients().own().forEach((household, own) -> filesByName.put(household, own.files()));
        } else if (ownFile) {
            String template = String.join("/", spec.varyingParts());
            List<String> paths = spec.files().stream().map(this::varyingPath).toList();
            for (String household : households) {
                filesByName.put(
                        household,
                        IntStream.range(0, paths.size())
                                .filter(i -> paths.get(i).contains(household)
                                        && ColumnNames.glob(template.replace(SeriesTurn.NAME, household))
                                                .matcher(paths.get(i))
                                                .matches())
                                .mapToObj(spec.files()::get)
                                .toList());
            }
            noteUnused(spec.files(), filesByName, spec::varyingPath);
        } else {
            for (Path file : spec.files()) {
                households.forEach(household -> offersByName
                        .computeIfAbsent(household, key -> new ArrayList<>())
                        .addAll(source.own(file, household)));
            }
        }
    }

    private boolean matchFiles() {
        if (!SeriesFile.isPattern(spec.pattern())) {
            return false;
        }
        Function<Path, Optional<Match>> match = file -> names.in(Arrays.asList(
                varyingPath(file).replaceFirst("(\\.[a-z]+){1,2}$", "").split("/", -1)));
        return assign(spec.files(), match, filesByName, spec::varyingPath);
    }

    private boolean matchSeries() {
        boolean asked = spec.turn().deal() == Deal.BY_NAME;
        openUpTo(Math.min(PROBED_FILES, households.size()));
        probedOnly = !asked && opened.stream().noneMatch(offer -> match(offer).isPresent());
        if (!probedOnly) {
            openUpTo(spec.files().size());
        }
        boolean shared = opened.size() == 1 && !SeriesFile.isPattern(spec.pattern() + spec.column());
        return ((asked || !shared) && assign(opened, this::match, offersByName, this::label)) || asked;
    }

    /** Whether the items bear the households' names; if so, each household's are put into the map. */
    private <I> boolean assign(
            List<I> items, Function<I, Optional<Match>> match, Map<String, List<I>> into, Function<I, String> label) {
        List<Optional<Match>> matches = items.stream().map(match).toList();
        Map<String, List<I>> found = new HashMap<>();
        Map<String, Fit> best = new HashMap<>();
        matches.stream()
                .flatMap(Optional::stream)
                .forEach(each -> best.merge(each.name(), each.fit(), (a, b) -> a.compareTo(b) > 0 ? a : b));
        for (int i = 0; i < items.size(); i++) {
            I item = items.get(i);
            matches.get(i).filter(each -> each.fit() == best.get(each.name())).ifPresent(each -> found.computeIfAbsent(
                            each.name(), key -> new ArrayList<>())
                    .add(item));
        }
        boolean complete = households.stream()
                .allMatch(household -> found.getOrDefault(household, List.of()).size() == 1);
        boolean telling = best.values().stream().max(Comparator.naturalOrder()).orElse(Fit.WEAK) != Fit.WEAK;
        boolean asked = spec.turn().deal() == Deal.BY_NAME && !found.isEmpty();
        if (!complete && !asked && !(onFeeder && telling && !areSamples(matches))) {
            return false;
        }
        into.putAll(found);
        noteUnused(items, found, label);
        return true;
    }

    /** A few profiles for many Loads, such as load1 to load5 for fifty: the first Loads get theirs in order too. */
    private boolean areSamples(List<Optional<Match>> matches) {
        return matches.size() > 1
                && 2 * matches.size() < households.size()
                && IntStream.range(0, matches.size()).allMatch(i -> matches.get(i)
                        .filter(match -> match.name().equals(households.get(i)))
                        .isPresent());
    }

    private Offer<T> named(String household) {
        List<Offer<T>> own =
                offersByName.computeIfAbsent(household, key -> filesByName.getOrDefault(household, List.of()).stream()
                        .flatMap(file -> (ownColumn ? source.own(file, household) : source.all(file)).stream())
                        .toList());
        if (own.size() > 1) {
            throw refusal(
                    "Several series bear the name of " + household + ": "
                            + SeriesText.list(own.stream().map(this::label).toList()) + ".",
                    "Narrow 'file' or 'column' to one for each household; {name} in either stands for its name.");
        }
        SeriesTurn.Own ofRow = spec.turn().recipients().own().get(household);
        if (own.isEmpty() && ofRow != null && ofRow.column() != null) {
            throw ofRow.row()
                    .badInput(
                            spec.pattern() + " has no series for '" + ofRow.column() + "' of " + household + ".",
                            "Correct the cell or add the series. A spreadsheet drops an id's leading zeros"
                                    + " and its digits"
                                    + " after the 15th, unless the column is formatted as text.");
        }
        if (own.isEmpty()) {
            List<String> missing = households.stream()
                    .filter(other -> offersByName.getOrDefault(other, List.of()).isEmpty()
                            && (other.equals(household)
                                    || filesByName
                                            .getOrDefault(other, List.of())
                                            .isEmpty()))
                    .toList();
            throw refusal(
                    "Its series go to the households by name, but there is none for " + SeriesText.list(missing) + ".",
                    "Add what is missing, or a later entry that gives these another 'file', 'demand: {type: standard}'"
                            + " or 'pv: none'."
                            + (ownFile || ownColumn ? "" : " If the names mean nothing, set 'deal: in-order'."));
        }
        return own.get(0);
    }

    private Offer<T> inOrder(int ordinal) {
        // A file is opened only when its turn comes, so that its table is still at hand for its columns.
        while (opened.size() <= ordinal && openedFiles < spec.files().size()) {
            openUpTo(openedFiles + 1);
        }
        int count = opened.size();
        Offer<T> offer = opened.get(ordinal % count);
        if (count == 1 && spec.files().size() == 1) {
            return offer;
        }
        if (ordinal >= count) {
            note("Its " + count + " series are fewer than the households, so some are used again.");
        }
        if (onFeeder && spec.turn().deal() == Deal.AUTO) {
            refuseIfNamed(offer);
            note("Its series are dealt out in name order, not by the Loads' names. For demand and PV,"
                    + " households.csv says who got which.");
        }
        if (ordinal == households.size() - 1) {
            List<String> unused = new ArrayList<>();
            opened.stream().skip(ordinal + 1L).map(this::label).forEach(unused::add);
            spec.files().stream().skip(openedFiles).map(spec::varyingPath).forEach(unused::add);
            noteUnused(unused);
        }
        return offer;
    }

    /** The files that were probed bore no names, but a later one may. */
    private void refuseIfNamed(Offer<T> offer) {
        Optional<Match> match = match(offer).filter(found -> found.fit() != Fit.WEAK);
        if (probedOnly && match.isPresent()) {
            throw refusal(
                    "The first files bear no Load's name, but " + label(offer) + " bears that of "
                            + match.get().name() + ".",
                    "Set 'deal: by-name', or 'deal: in-order' if the names mean nothing.");
        }
    }

    private void openUpTo(int files) {
        for (; openedFiles < Math.min(files, spec.files().size()); openedFiles++) {
            opened.addAll(source.all(spec.files().get(openedFiles)));
        }
    }

    private Optional<Match> match(Offer<T> offer) {
        List<String> texts = new ArrayList<>(offer.meters());
        texts.add(offer.name());
        return names.in(texts);
    }

    private <I> void noteUnused(List<I> items, Map<String, List<I>> assigned, Function<I, String> label) {
        Set<I> used = new HashSet<>();
        households.forEach(household -> used.addAll(assigned.getOrDefault(household, List.of())));
        noteUnused(
                items.stream().filter(item -> !used.contains(item)).map(label).toList());
    }

    private void noteUnused(List<String> labels) {
        if (!labels.isEmpty()) {
            note("Unused, as no household of this entry gets " + (labels.size() == 1 ? "it: " : "them: ")
                    + SeriesText.list(labels) + ".");
        }
    }

    private String label(Offer<T> offer) {
        return "'" + offer.name() + "'"
                + (spec.files().size() > 1 ? " in " + offer.file().getFileName() : "");
    }

    private String varyingPath(Path file) {
        return spec.varyingPath(file).toLowerCase(Locale.ROOT);
    }

    private void note(String sentence) {
        notes.accept(spec.pattern() + ": " + sentence);
    }

    private BadInputException refusal(String cause, String remedy) {
        return spec.location().badInput(spec.pattern() + ": " + cause, remedy);
    }
}
