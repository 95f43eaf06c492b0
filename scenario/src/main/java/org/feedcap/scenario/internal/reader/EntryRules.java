package org.feedcap.scenario.internal.reader;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feedcap.input.internal.NumberText;
import org.feedcap.input.internal.Problems;
import org.feedcap.scenario.internal.keys.HouseholdKeys;
import org.feedcap.scenario.internal.keys.StrategyKeys;
import org.feedcap.scenario.internal.model.HouseholdRules;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.LoadGroup;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.ReadContext;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;

/**
 * Makes households from the entries of a case file.
 *
 * @param southern whether modules face north by default
 * @param byBus whether the Loads at one bus are one household
 * @param folder where the paths in a table start
 */
record EntryRules(
        HouseholdEntries merger,
        List<CustomerTable> tables,
        boolean hasFeeder,
        boolean southern,
        boolean byBus,
        Path folder)
        implements HouseholdRules {
    static final EntryRules NONE = new EntryRules(
            new HouseholdEntries(List.of(), List.of(), List.of()), List.of(), false, false, false, Path.of(""));

    /** The keys that say whom an entry is for. */
    static final List<String> SELECTING = List.of("match", "count", "table", "columns", "customer");

    private static final int MOST_LISTED = 10;

    /** Takes the entries of a completed case, and the changes that point into them. */
    static EntryRules of(YamlBlock root, List<Change> changes, CustomerTables opened) {
        List<YamlBlock> entries = new ArrayList<>(root.list("households", YamlBlock.class));
        List<Change> others = new ArrayList<>();
        for (Change change : changes) {
            if (change.path().entry() >= entries.size()) {
                throw change.at()
                        .badInput(
                                "There is no households[" + change.path().entry() + "].",
                                "Entries count from 0, and the last one is households[" + (entries.size() - 1) + "].");
            }
            if (SELECTING.stream().anyMatch(change.patch()::has)) {
                select(entries, change);
            } else {
                others.add(change);
            }
        }
        YamlNode feeder = root.peek("feeder");
        boolean southern = root.peek("site", "latitude") instanceof Scalar latitude
                && latitude.text().startsWith("-");
        boolean hasFeeder = feeder != null && !feeder.isOff();
        List<YamlBlock> all = new ArrayList<>();
        List<HouseholdEntries.Origin> origins = new ArrayList<>();
        List<CustomerTable> tables = new ArrayList<>();
        for (int written = 0; written < entries.size(); written++) {
            int head = all.size();
            all.add(entries.get(written));
            origins.add(new HouseholdEntries.Origin(written, head, null));
            if (entries.get(written).has("table")) {
                tables.add(opened.of(entries.get(written), hasFeeder));
                for (CustomerRow row : tables.get(tables.size() - 1).rows()) {
                    all.add(row.keys());
                    origins.add(new HouseholdEntries.Origin(written, head, row));
                }
            }
        }
        all.forEach(opened::use);
        others.forEach(change -> opened.use(change.patch()));
        boolean byBus = feeder instanceof YamlBlock block
                && Key.says("customers", "bus").test(block);
        return new EntryRules(
                new HouseholdEntries(all, origins, List.copyOf(others)),
                tables,
                hasFeeder,
                southern,
                byBus,
                opened.folder());
    }

    /** A new count goes to the entries that have one, or else to the first. A new table replaces one, or comes last. */
    private static void select(List<YamlBlock> entries, Change change) {
        boolean ofTable = change.patch().has("table") || change.patch().has("columns");
        String key = ofTable ? "table" : change.path().keys().get(0);
        boolean any = entries.stream().anyMatch(entry -> entry.has(key));
        if (ofTable && !any && change.path().entry() == KeyPath.EVERY_ENTRY) {
            entries.add(change.patch());
            return;
        }
        for (int index = 0; index < entries.size(); index++) {
            YamlBlock entry = entries.get(index);
            boolean counts = any ? entry.has(key) : index == 0;
            int only = change.path().entry();
            if (only == KeyPath.EVERY_ENTRY ? change.patch().has("match") || counts : only == index) {
                entries.set(index, HouseholdKeys.ENTRY.merge(entry, change.patch()));
            }
        }
    }

    @Override
    public List<String> countedNames() {
        Stream<String> ofRows = hasFeeder
                ? Stream.of()
                : tables.stream().flatMap(table -> table.rows().stream()).map(CustomerRow::load);
        return Stream.concat(IntStream.rangeClosed(1, count()).mapToObj(number -> "h" + number), ofRows)
                .distinct()
                .toList();
    }

    /** The number of households that {@code count} gives. */
    int count() {
        long count = 0;
        for (YamlBlock entry : merger.entries()) {
            if (entry.has("count") && hasFeeder) {
                throw entry.at("count")
                        .badInput(
                                "count: With a feeder, its loads are the households.",
                                "Choose loads with 'match' in its place.");
            }
            count += entry.has("count") ? entry.whole("count") : 0;
            if (count > CaseLimits.HOUSEHOLDS) {
                throw CaseLimits.exceeded(entry.at("count"), CaseLimits.HOUSEHOLDS, "households", "Split the case.");
            }
        }
        return hasFeeder ? 0 : (int) Math.max(count, tables.isEmpty() ? 1 : 0);
    }

    @Override
    public List<Path> files() {
        return tables.stream().map(CustomerTable::file).toList();
    }

    @Override
    public List<LoadGroup> customers(Map<String, String> busByLoad) {
        return new EntryMatching(merger, hasFeeder).customers(busByLoad, byBus);
    }

    @Override
    public List<HouseholdSpec> households(
            List<LoadGroup> customers, Set<String> leftOut, Problems problems, Consumer<String> notes) {
        if (customers.size() > CaseLimits.HOUSEHOLDS) {
            throw CaseLimits.exceeded(
                    merger.entries().get(0).at(), CaseLimits.HOUSEHOLDS, "households", "Split the feeder.");
        }
        tables.forEach(table -> problems.addAll(table.problems()));
        Problems unmatched = new Problems();
        Map<String, List<Integer>> matches =
                new EntryMatching(merger, hasFeeder).entriesOf(customers, leftOut, unmatched);
        problems.addAll(unmatched);
        ReadContext context = ReadContext.plain();
        Map<List<Object>, HouseholdSpec> kinds = new HashMap<>();
        SeriesSharing sharing = new SeriesSharing(
                hasFeeder ? customers.stream().map(LoadGroup::name).toList() : List.of(),
                new SeriesFields(tables, folder, notes));
        List<HouseholdSpec> households = new ArrayList<>();
        List<String> withoutRow = new ArrayList<>();
        for (LoadGroup customer : customers) {
            List<Integer> chosen = matches.getOrDefault(customer.name(), List.of());
            List<CustomerRow> rows = merger.rows(chosen);
            if (rows.isEmpty() && !tables.isEmpty() && customer.household()) {
                withoutRow.add(customer.name());
            }
            context.problems().attempt(() -> {
                CustomerRow.requireAgreement(customer.name(), rows);
                HouseholdSpec kind = customer.household()
                        ? kinds.computeIfAbsent(merger.kind(chosen), key -> bind(chosen, context, change -> {}))
                        : noHousehold(chosen, context);
                return households.add(sharing.next(customer.name(), kind, rows));
            });
        }
        problems.addAll(context.problems());
        if (hasFeeder && !withoutRow.isEmpty()) {
            notes.accept("The customer table has no row for "
                    + NumberText.listed(withoutRow, MOST_LISTED, ", ")
                    + ", so only the other entries apply there.");
        }
        return List.copyOf(households);
    }

    /** A street lamp draws what the script says, unless the entry that says what it is gives it a demand. */
    private HouseholdSpec noHousehold(List<Integer> chosen, ReadContext context) {
        YamlBlock entry = chosen.stream()
                .map(merger.entries()::get)
                .filter(each -> each.has("customer"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        for (String plant : List.of("pv", "battery")) {
            if (Stream.of("kwp", "existing_kwp", "kwh")
                    .anyMatch(size -> entry.peek(plant, size) instanceof Scalar value
                            && !value.text().equals("0"))) {
                throw entry.at(plant)
                        .badInput(
                                "With 'customer: none' this Load is no household, so it cannot have '" + plant + "'.",
                                "Remove one of the two.");
            }
        }
        YamlNode demand = entry.peek("demand");
        YamlBlock keys = demand == null
                ? scripted(entry.at())
                : YamlBlock.empty(entry.at()).with("demand", demand);
        return bind(keys, List.of(), entry.at(), context);
    }

    private static YamlBlock scripted(Location at) {
        return YamlBlock.empty(at).with("demand", YamlBlock.empty(at).with("from", Scalar.typed("feeder", at)));
    }

    /** A table may give the roof of every customer, and a size only to those with a plant. */
    private YamlBlock withoutUnsizedPv(YamlBlock merged, List<Integer> chosen) {
        boolean unsized = merged.peek("pv") instanceof YamlBlock pv
                && Stream.concat(HouseholdKeys.PV_SIZES.stream(), Stream.of("existing_kwp"))
                        .noneMatch(pv::has);
        List<CustomerRow> rows = unsized ? merger.rows(chosen) : List.of();
        boolean promised =
                rows.stream().anyMatch(row -> "true".equals(row.settings().get("pv.existing")));
        return rows.isEmpty() || promised ? merged : merged.without(List.of("pv"));
    }

    /** The household that some entries make, with no name yet. With none, it is the script's load as it is. */
    HouseholdSpec bind(List<Integer> chosen, ReadContext context, Consumer<Change> onEffect) {
        Location at = merger.entries()
                .get(chosen.isEmpty() ? 0 : chosen.get(chosen.size() - 1))
                .at();
        YamlBlock merged = chosen.isEmpty() ? scripted(at) : withoutUnsizedPv(merger.merge(chosen, onEffect), chosen);
        return bind(merged, chosen, at, context);
    }

    private HouseholdSpec bind(YamlBlock merged, List<Integer> chosen, Location at, ReadContext context) {
        YamlBlock household = complete(merged, context);
        if (!hasFeeder && household.peek("demand", "from") != null) {
            throw household
                    .block("demand")
                    .at("from")
                    .badInput(
                            "demand: There is no feeder to take the demand from.",
                            "Add 'feeder', or give 'annual_kwh' or a 'file'.");
        }
        if (!hasFeeder && household.peek("inverter") instanceof YamlBlock inverter) {
            throw inverter.at()
                    .badInput("inverter: Voltage support needs a feeder.", "Add 'feeder', or set 'inverter' to none.");
        }
        return HouseholdBinder.bind(household, merger.measuredKwp(chosen, household), southern, at);
    }

    static YamlBlock complete(YamlBlock merged, ReadContext context) {
        YamlBlock household = HouseholdKeys.ENTRY.complete(merged, "", context);
        return household.peek("strategy") instanceof YamlBlock strategy
                ? household.with("strategy", StrategyKeys.withParameters(strategy, context))
                : household;
    }
}
