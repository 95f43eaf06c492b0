package org.feedcap.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.forecast.ForecastUse;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.settings.Parameter;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.scenario.internal.keys.ParameterText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.Column.Overflow;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "strategies", description = "Lists the battery strategies with their parameters and defaults.")
final class StrategiesCommand implements Runnable {
    private static final int NAME_WIDTH = 34;
    private static final int TEXT_WIDTH = 86;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public void run() {
        Help.TextTable table = Help.TextTable.forColumns(
                Help.defaultColorScheme(Ansi.OFF),
                new Column(NAME_WIDTH, 0, Overflow.SPAN),
                new Column(TEXT_WIDTH, 0, Overflow.WRAP));
        for (StrategyType strategy : Strategies.all()) {
            table.addRowValues(strategy.name(), strategy.summary());
            settingsOf(strategy).forEach((setting, description) -> table.addRowValues("  " + setting, description));
            table.addEmptyRow();
        }
        PrintWriter out = spec.commandLine().getOut();
        table.toString().lines().map(String::stripTrailing).forEach(out::println);
        // It is no row, since scripts export every strategy that this lists.
        out.println("For comparison, 'strategy: " + Strategies.OPTIMUM.name()
                + "' in a case is no controller and has no FMU.");
        out.println(Strategies.OPTIMUM.summary());
        out.println();
        out.println("In a case:  strategy: {name: scheduled, from: \"10:00\"}");
    }

    /** Each setting with its default, and what it means. */
    private static Map<String, String> settingsOf(StrategyType strategy) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (Parameter parameter : strategy.parameters()) {
            String fallback = ParameterText.of(parameter, parameter.defaultValue());
            settings.put(parameter.name() + ": " + fallback, parameter.description() + range(parameter));
        }
        ForecastUse forecasts = strategy.forecasts();
        for (ForecastQuantity quantity : forecasts.quantities()) {
            String fallback = forecasts
                    .defaultFor(quantity)
                    .name()
                    .toLowerCase(Locale.ROOT)
                    .replace('_', '-');
            settings.put(
                    quantity.key() + ": " + fallback,
                    "One of " + (quantity.isPrice() ? "day-ahead, " : "")
                            + "persistence, perfect and noisy, or a file.");
        }
        if (forecasts.takesHolidays()) {
            settings.put("holidays", "The dates that the load forecast learns apart from other days.");
        }
        return settings;
    }

    private static String range(Parameter parameter) {
        return switch (parameter.kind()) {
            case FLAG, TIME_OF_DAY -> "";
            case NUMBER, SHARE, DURATION ->
                " From " + ParameterText.of(parameter, parameter.min()) + " to "
                        + ParameterText.of(parameter, parameter.max()) + ".";
        };
    }
}
