package org.feedcap.scenario.internal.keys;

import static org.feedcap.scenario.internal.types.Key.key;
import static org.feedcap.scenario.internal.types.ScalarTypes.TEXT;
import static org.feedcap.scenario.internal.types.ScalarTypes.choice;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesFile.DateOrder;
import org.feedcap.scenario.internal.model.SeriesFile.Gaps;
import org.feedcap.scenario.internal.model.SeriesFile.Stamp;
import org.feedcap.scenario.internal.model.SeriesFile.Unit;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.feedcap.scenario.internal.types.FilePatterns;
import org.feedcap.scenario.internal.types.Key;
import org.feedcap.scenario.internal.types.TimeTypes;
import org.feedcap.scenario.internal.yaml.YamlBlock;
import org.feedcap.scenario.internal.yaml.YamlNode.Scalar;

/** The keys that name a time series, wherever one may stand. */
public final class SeriesKeys {
    /** Their names, as one way of {@code BlockType#oneOf}. */
    static final String WAY = "file column unit time_column timezone stamp date_order gaps";

    /** How a file's times are read. */
    static final List<Key> TIMING = List.of(
            key("time_column", TEXT, "The column with the times, by name or number."),
            key("timezone", TimeTypes.ZONE, "The zone of times that carry no offset; the site's if left out."),
            key("stamp", choice(Stamp.class), "Where in its interval a time lies; middle also for instant values."),
            key("date_order", choice(DateOrder.class), "How to read a date such as 01/02/2024."),
            key("gaps", choice(Gaps.class), "What to do with a gap of over an hour.")
                    .orElse("error"));

    /** For a series that households share out. */
    static final Key DEAL = key(
            "deal",
            choice(SeriesTurn.Deal.class),
            "How several series go to the households; auto goes by name where they bear the Loads' names.");

    private SeriesKeys() {}

    static List<Key> in(Unit... units) {
        List<Key> keys = new ArrayList<>(List.of(
                key("file", FilePatterns.FILES, "The file with the series, or a pattern such as meters/*.csv.")
                        .required(),
                key("column", TEXT, "The column with the values, by name or number."),
                key("unit", choice(List.of(units), Unit::symbol), "The unit of the values.")));
        keys.addAll(TIMING);
        return keys;
    }

    /** What was said of one file does not hold for the next. */
    static List<String> outdated(YamlBlock earlier, YamlBlock later, String... also) {
        boolean sameFile = earlier.peek("file") instanceof Scalar old
                && later.peek("file") instanceof Scalar fresh
                && old.value().equals(fresh.value());
        return later.has("file") && !sameFile
                ? Stream.concat(Stream.of(WAY.split(" ")), Stream.of(also)).toList()
                : List.of();
    }

    public static SeriesFile bind(YamlBlock series) {
        return new SeriesFile(
                series.get("file", Scalar.class).text(),
                series.get("file", FilePatterns.Found.class).files(),
                series.find("column", String.class),
                series.find("time_column", String.class),
                series.find("unit", Unit.class),
                series.find("timezone", ZoneId.class),
                series.find("stamp", Stamp.class),
                series.get("gaps", Gaps.class),
                series.has("downscale") && series.flag("downscale"),
                series.find("date_order", DateOrder.class),
                new SeriesTurn(
                        series.has("deal") ? series.get("deal", SeriesTurn.Deal.class) : SeriesTurn.Deal.AUTO,
                        0,
                        SeriesTurn.Recipients.NONE),
                series.at("file"));
    }
}
