package org.feedcap.study.internal.check;

import static org.feedcap.study.internal.check.LoneFile.quoted;
import static org.feedcap.study.internal.check.Wording.rounded;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.dss.internal.ScriptDemand;
import org.feedcap.study.internal.casefile.Site;
import org.jspecify.annotations.Nullable;

/** The text of a first case. It fits the study's size to the feeder, so that the first answer comes quickly. */
final class CaseDraft {
    private static final int WIDTH = 116;
    private static final int HOME_KWP = 5;
    private static final int SEARCH_KWP = 50;
    private static final String HOME_DEMAND = "{annual_kwh: 4000}";

    /** A Load above this is no single home. Its kW is taken for a peak, with this many full-load hours. */
    private static final double MOST_HOME_KW = 25;

    private static final double FULL_LOAD_H = 2500;
    private static final int MOST_PORTS_BY_MINUTE = 300;
    private static final int MOST_PORTS_FOR_A_YEAR = 1500;
    private static final double MOST_LOW_VOLTAGE_V = 1000;

    private final Feeder feeder;
    private final Findings findings;
    private final @Nullable Site site;
    private final boolean american;
    private final boolean quick;
    private final StringBuilder text = new StringBuilder();

    CaseDraft(Feeder feeder, Findings findings, @Nullable Site site) {
        this.feeder = feeder;
        this.findings = findings;
        this.site = site;
        american = feeder.frequencyHz() > 55;
        quick = feeder.whyNotReducible().isEmpty() && feeder.ports().size() <= MOST_PORTS_FOR_A_YEAR;
    }

    String text(String feederPath) {
        comment("", "How much PV does this feeder host with and without a feed-in cap, and what does the cap curtail?");
        comment("", "'feedcap run' runs this case, and 'feedcap check' says how it is read. Paths start at this file.");
        line("format: 1");
        siteAndPeriod();
        feeder(feederPath);
        households();
        study();
        return text.toString();
    }

    private void siteAndPeriod() {
        line("");
        if (site == null) {
            comment("", "Fill in where the feeder is (north and east are positive), then remove 'placeholder'.");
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
            String step = feeder.ports().size() <= MOST_PORTS_BY_MINUTE ? "1min" : "10min";
            line("period: {start: 2023-01-01, days: 365, step: " + step + "}");
        } else {
            comment(
                    "",
                    "One sunny week, since this feeder is slow to solve: "
                            + feeder.whyNotReducible().orElse("it is large") + ". Results to sign need 365 days.");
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
        line("  # source_pu: 1.0  # replaces the script's; few figures move the hosting capacity as much");
        if (feeder.unratedLines() > 0) {
            line("  # ratings_a: {LINECODE: 275}  # heat is not assessed for the "
                    + Wording.count(feeder.unratedLines(), "line") + " without a rating");
        }
    }

    private void households() {
        Map<String, List<String>> byDemand = feeder.customers().stream()
                .collect(Collectors.groupingBy(
                        customer -> demand(customer.demand()),
                        LinkedHashMap::new,
                        Collectors.mapping(customer -> quoted(customer.name()), Collectors.toList())));
        String usual = mostCommon(byDemand);
        line("");
        comment("", "Every Load is a household. A later entry overrides single keys of an earlier one.");
        line("households:");
        line("  - match: \"*\"");
        comment(
                "    ",
                "'annual_kwh' generates a profile, 'from: feeder' repeats the Load's own, 'file' reads meter data.");
        line("    demand: " + usual);
        line("    pv: {kwp: " + rounded(kwp(), 0) + ", tilt: 30, azimuth: equator}");
        line("    battery: {kwh_per_kwp: 1}");
        byDemand.remove(usual);
        byDemand.forEach((demand, names) -> {
            line("  - match: [" + wrapped(names) + "]");
            line("    demand: " + demand);
        });
    }

    private void study() {
        line("");
        comment("", "Every combination is a scenario. 'feedcap strategies' lists the strategies.");
        line("compare:");
        line("  strategy: [no-battery, " + (quick ? "self-consumption, " : "") + "clear-sky-reserve]");
        line("  feed_in_cap: [none, " + (quick ? "70%, " : "") + "50%]");
        line("limits: {voltage: " + (american ? "ansi-c84.1" : "en50160") + ", transformer: 100%, lines: 100%}");
        comment("", "Searches for the largest plant that every household can have. 'hosting: none' skips that.");
        double scale = kwp() / HOME_KWP;
        line("hosting: {method: uniform, resolution_kwp: " + rounded(scale * (quick ? 0.1 : 0.5), 2) + ", max_kwp: "
                + rounded(scale * SEARCH_KWP, 0) + "}");
    }

    /** A Load's kW alone is mostly its peak. Drawn all day long, it would soak up PV that a real home exports. */
    private static String demand(ScriptDemand script) {
        if (script.shape() != null || script.kw() < 0) {
            return "{from: feeder}";
        }
        return script.kw() > MOST_HOME_KW
                ? "{annual_kwh: " + rounded(roughly(script.kw() * FULL_LOAD_H), 0) + ", type: business}"
                : HOME_DEMAND;
    }

    private double kwp() {
        double[] kw = feeder.customers().stream()
                .mapToDouble(customer -> customer.demand().kw())
                .sorted()
                .toArray();
        double medianKw = kw[kw.length / 2];
        return medianKw > MOST_HOME_KW ? roughly(medianKw / 2) : HOME_KWP;
    }

    /** That of most low-voltage customers. The feeder works out the others' from their own voltage. */
    private double nominalV() {
        List<Customer> low = feeder.customers().stream()
                .filter(customer -> customer.nominalV() < MOST_LOW_VOLTAGE_V)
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

    private static double roughly(double value) {
        return new BigDecimal(value, new MathContext(2)).doubleValue();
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
