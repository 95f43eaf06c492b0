package org.feedcap.scenario.internal.reader;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.yaml.KeyText;

/** Gives each scenario of a case a name that says what it is and that every file system takes. */
final class ScenarioIds {
    private static final int LONGEST = 100;

    private final Set<String> taken = new HashSet<>();

    String next(List<Scenario.Setting> settings) {
        String full = settings.stream().map(ScenarioIds::part).collect(Collectors.joining("_"));
        String stem = full.isEmpty()
                ? "base"
                : full.substring(0, Math.min(full.length(), LONGEST)).replaceFirst("\\.+$", "");
        String id = stem;
        for (int number = 2; !taken.add(id); number++) {
            id = stem + "_" + number;
        }
        return id;
    }

    private static String part(Scenario.Setting setting) {
        String label =
                switch (setting.key()) {
                    case "strategy", "strategy.name" -> "";
                    case "feed_in_cap" -> "cap";
                    default -> setting.key();
                };
        return KeyText.lower(label.replace('.', '-') + " " + setting.text().replaceFirst("^-", "minus"))
                .replace("%", "pct")
                .replaceAll("[^a-z0-9.]+", "-")
                .replaceAll("^[-.]+|-+$", "");
    }
}
