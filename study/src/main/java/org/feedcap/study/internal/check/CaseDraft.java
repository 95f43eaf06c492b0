package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.rounded;
import static org.feedcap.study.internal.check.SingleFileCase.quoted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.scenario.internal.model.SupplyRegion;
import org.jspecify.annotations.Nullable;

/** The text of a first case. It fits the study's size to the feeder, so that the first answer comes quickly. */
final class CaseDraft {
    private static final int WIDTH = 116;

    /** The search's end and its step on a quick feeder, as multiples of a configured plant. */
    private static final double SEARCH_END = 10;

    private static final double SEARCH_STEP = 0.02;
    private static final int MOST_PORTS_BY_MINUTE = 300;
    private static final int MOST_PORTS_FOR_A_YEAR = 1500;

    private final Feeder feeder;
    private final Findings findings;
    private final @Nullable Site site;
    private final PlanningRules rules;
    private final Map<LoadSizing.Choice, List<String>> loadsByChoice = new LinkedHashMap<>();
    private final boolean american;
    private final boolean quick;
    private final StringBuilder text = new StringBuilder();

    CaseDraft(Feeder feeder, Findings findings, @Nullable Site site) {
        this.feeder = feeder;
        this.findings = findings;
        this.site = site;
        rules = new PlanningRules(feeder, site == null ? SupplyRegion.UNKNOWN : SupplyRegion.of(site));
        LoadSizing sizing = new LoadSizing(feeder.customers());
        for (Customer customer : feeder.customers()) {
            LoadSizing.Choice choice = sizing.of(customer);
            double kwp = Math.min(choice.kwp(), rules.mostKwp(customer));
            loadsByChoice
                    .computeIfAbsent(new LoadSizing.Choice(choice.demand(), kwp), unseen -> new ArrayList<>())
                    .add(quoted(customer.name()));
        }
        american = feeder.frequencyHz() > 55;
        quick = feeder.whyNotReducible().isEmpty()
                && !feeder.coupling().keepsGridState()
                && feeder.ports().size() <= MOST_PORTS_FOR_A_YEAR;
    }

    String text(String feederPath, @Nullable String tablePath) {
        comment("", "How much PV does this feeder host with and without a feed-in cap, and what does the cap curtail?");
        comment("", "'feedcap run' runs this case, and 'feedcap check' says how it is read. Paths start at this file.");
        line("format: 1");
        siteAndPeriod();
        feeder(feederPath);
        households();
        if (tablePath != null) {
            table(tablePath);
        }
        study();
        return text.toString();
    }

    private void siteAndPeriod() {
        line("");
        if (site == null) {
            comment("", "Fill in where the feeder is (north and east are positive), then remove 'placeholder'.");
            comment("", "'feedcap init --site' also writes the rules of the site's country.");
            line("site: {"
                    + (american
                            ? "latitude: 39.7, longitude: -105, timezone: America/Denver"
                            : "latitude: 50, longitude: 10, timezone: Europe/Berlin")
                    + ", placeholder: true}");
        } else {
            line("site: {latitude: " + rounded(site.latitudeDeg(), 6) + ", longitude: "
                    + rounded(site.longitudeDeg(), 6) + ", timezone: "
                    + quoted(site.zone().getId()) + "}");
        }
        if (quick) {
            String step = feeder.ports().size() <= MOST_PORTS_BY_MINUTE
                            && !feeder.coupling().readsGrid()
                    ? "1min"
                    : "10min";
            line("period: {start: 2023-01-01, days: 365, step: " + step + "}");
        } else {
            comment(
                    "",
                    "One sunny week, since this feeder is slow to solve: "
                            + feeder.whyNotReducible()
                                    .orElse(
                                            feeder.coupling().keepsGridState()
                                                    ? "a search must solve all its steps in order"
                                                    : "it is large")
                            + ". Results to sign need 365 days.");
            boolean south = site != null && site.latitudeDeg() < 0;
            line("period: {start: " + (south ? "2023-11-15" : "2023-05-15") + ", days: 7, step: 10min}");
        }
        comment("", "The weather is generated. For measured weather, name an EPW, PVGIS, TMY3 or CSV file:");
        line("# weather: {file: site.epw}");
    }

    private void feeder(String path) {
        line("");
        findings.understood().stream().limit(1).forEach(sentence -> comment("", sentence));
        findings.looksWrong().forEach(sentence -> comment("", "Looks wrong: " + sentence));
        line("feeder:");
        line("  file: " + quoted(path));
        line("  nominal_v: " + rounded(nominalV(), 1) + "  # from phase to neutral");
        line("  frequency_hz: " + rounded(feeder.frequencyHz(), 6));
        rules.sourceRange().ifPresentOrElse(this::sourceRange, this::scriptedSource);
        line("  unrated_lines: estimate  # rates a line that has no rating from its resistance");
        if (feeder.estimatedLines() > 0 || feeder.unratedLines() > 0) {
            line("  # ratings_a: {LINECODE: 275}  # the real ratings, by line code");
        }
        if (!feeder.unsupplied().isEmpty()) {
            line("  unsupplied: drop  # leaves out what has no voltage");
        }
    }

    private void sourceRange(FeederSpec.Source.Range range) {
        comment(
                "  ",
                "The medium-voltage grid uses part of the voltage band, and few figures move the hosting capacity as"
                        + " much. These are planning values: replace them with the operator's.");
        line("  source_pu: " + yaml(range));
    }

    private static String yaml(FeederSpec.Source.Range range) {
        return "{min: " + rounded(range.minPu(), 3) + ", max: " + rounded(range.maxPu(), 3) + "}";
    }

    private void scriptedSource() {
        comment(
                "  ",
                "The source stays at the script's " + rounded(feeder.sourcesPu()[0], 3) + " pu, and few figures move"
                        + " the hosting capacity as much. If it varies, give its lowest and highest value:");
        line("  # source_pu: {min: 0.98, max: 1.03}");
    }

    private void households() {
        Map<LoadSizing.Choice, List<String>> withPv = new LinkedHashMap<>(loadsByChoice);
        withPv.keySet().removeIf(choice -> choice.kwp() == 0);
        LoadSizing.Choice usual = withPv.isEmpty()
                ? new LoadSizing.Choice("{from: feeder}", LoadSizing.HOUSEHOLD_KWP)
                : mostCommon(withPv);
        line("");
        comment("", "Every Load is a household. A later entry overrides single keys of an earlier one.");
        line("households:");
        line("  - match: \"*\"");
        comment(
                "    ",
                "'annual_kwh' generates a profile, 'from: feeder' repeats the Load's own, 'file' reads meter data.");
        line("    demand: " + usual.demand());
        line("    pv: {kwp: " + rounded(usual.kwp(), 1) + ", tilt: 30, azimuth: equator}");
        line("    battery: {kwh_per_kwp: 1}");
        rules.inverter().ifPresent(preset -> line("    inverter: " + preset));
        loadsByChoice.forEach((choice, names) -> {
            if (!withPv.isEmpty() && !choice.equals(usual)) {
                exception(choice, usual, names);
            }
        });
    }

    private void exception(LoadSizing.Choice choice, LoadSizing.Choice usual, List<String> names) {
        line("  - match: [" + wrapped(names) + "]");
        if (!choice.demand().equals(usual.demand())) {
            line("    demand: " + choice.demand());
        }
        if (choice.kwp() == 0) {
            line("    pv: none  # a lamp, a cabinet or a generator");
            line("    battery: none");
        } else if (choice.kwp() != usual.kwp()) {
            line("    pv: {kwp: " + rounded(choice.kwp(), 1) + "}");
        }
    }

    private void table(String path) {
        comment(
                "  ",
                "Each row applies as an entry would, and an empty cell keeps what stands above. Rows with the same"
                        + " 'customer' are one household, and 'none' there marks a street lamp.");
        line("  - table: " + quoted(path));
        comment("    ", "Once 'meter' is filled in, this takes each household's demand from one file of all meters:");
        line("    # demand: {file: meters.csv, column: \"{meter}\"}");
    }

    private void study() {
        line("");
        comment("", "Every combination is a scenario. 'feedcap strategies' lists the strategies.");
        line("compare:");
        line("  strategy: [no-battery, " + (quick ? "self-consumption, " : "") + "clear-sky-reserve]");
        line("  feed_in_cap: [none, " + (quick ? "70%, " : "") + "50%]");
        rules.lowerSourceRange().ifPresent(lower -> {
            comment("  ", "The script's source leaves next to no room for PV, so a usual planning value is compared.");
            line("  feeder.source_pu: [" + yaml(rules.sourceRange().orElseThrow()) + ", " + yaml(lower) + "]");
        });
        comment("", rules.sourceOfLimits());
        line("limits: {" + rules.voltageLimits() + ", transformer: 100%, lines: 100%}");
        comment("", "Searches for the largest plant that every household can have. 'hosting: none' skips that.");
        double[] kwp = loadsByChoice.entrySet().stream()
                .filter(loads -> loads.getKey().kwp() > 0)
                .flatMapToDouble(loads -> loads.getValue().stream()
                        .mapToDouble(name -> Math.max(
                                LoadSizing.HOUSEHOLD_KWP, loads.getKey().kwp())))
                .sorted()
                .toArray();
        double leastKwp = kwp.length == 0 ? LoadSizing.HOUSEHOLD_KWP : kwp[0];
        double medianKwp = kwp.length == 0 ? LoadSizing.HOUSEHOLD_KWP : kwp[kwp.length / 2];
        if (medianKwp > LoadSizing.HOUSEHOLD_KWP) {
            comment("", "It gives all Loads one size. 'method: adoption' adds the plants above, each at its own size.");
        }
        line("hosting: {method: uniform, resolution_kwp: " + rounded(leastKwp * SEARCH_STEP * (quick ? 1 : 5), 2)
                + ", max_kwp: " + rounded(medianKwp * SEARCH_END, 0) + "}");
    }

    /** That of most low-voltage customers. The feeder works out the others' from their own voltage. */
    private double nominalV() {
        List<Customer> low = feeder.customers().stream()
                .filter(customer -> customer.nominalV() < LoadSizing.MOST_LOW_VOLTAGE_V)
                .toList();
        return mostCommon((low.isEmpty() ? feeder.customers() : low)
                .stream().collect(Collectors.groupingBy(this::toNeutralV, LinkedHashMap::new, Collectors.toList())));
    }

    /** A network of 230 V between phases has no neutral, and keeps that figure. */
    private double toNeutralV(Customer customer) {
        double volts = customer.nominalV();
        if (!customer.ports().get(0).phase().contains("-") || (!american && volts < 300)) {
            return volts;
        }
        return volts == 240 ? 120 : Math.rint(volts / Math.sqrt(3));
    }

    private static <K, V> K mostCommon(Map<K, List<V>> groups) {
        return Collections.max(groups.keySet(), Comparator.comparingInt(key -> groups.getOrDefault(key, List.of())
                .size()));
    }

    private static String wrapped(List<String> names) {
        StringBuilder list = new StringBuilder();
        int lineStart = 0;
        for (String name : names) {
            if (list.length() > 0) {
                boolean full = list.length() - lineStart + name.length() > WIDTH - 16;
                lineStart = full ? list.length() : lineStart;
                list.append(full ? ",\n            " : ", ");
            }
            list.append(name);
        }
        return list.toString();
    }

    private void comment(String indent, String sentences) {
        WordUtils.wrap(sentences.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "), WIDTH - indent.length(), "\n", false)
                .lines()
                .forEach(part -> line(indent + "# " + part));
    }

    private void line(String content) {
        text.append(content).append('\n');
    }
}
