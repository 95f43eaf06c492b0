package org.feedcap.profiles.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.table.LargeFile;
import org.feedcap.input.internal.table.Sheet;
import org.feedcap.profiles.internal.series.RandomLayout.Interval;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a known series is written, each of its intervals comes back with its energy, or the file is refused. */
class RandomLayoutTest {
    private static final int FILES = Integer.getInteger("layouts", 300);

    /** Around the changes of the clocks in Europe and America, around New Year, and on plain days. */
    private static final List<String> FIRST_DAYS =
            List.of("2023-03-25", "2023-10-28", "2023-03-11", "2023-11-04", "2023-06-12", "2023-01-30", "2023-12-30");

    private static final List<String> SITES = List.of("Europe/Berlin", "Europe/London", "America/Denver", "Asia/Tokyo");
    private static final int DAYS = 3;

    @TempDir
    private Path folder = Path.of("");

    @ParameterizedTest
    @ValueSource(ints = {LargeFile.FROM_BYTES, 1500})
    @Tag("slow")
    void everyLayoutGivesTheSeriesBackOrIsRefused(int largeBytes) {
        List<String> misread = new ArrayList<>();
        List<String> refused = new ArrayList<>();
        for (int seed = Integer.getInteger("firstLayout", 0), last = seed + FILES; seed < last; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            SeriesFixture reading = new SeriesFixture(folder, Sheet::read, largeBytes);
            String day = FIRST_DAYS.get(random.nextInt(FIRST_DAYS.size()));
            reading.site = ZoneId.of(SITES.get(random.nextInt(SITES.size())));
            List<Interval> intervals = intervals(random, LocalDate.parse(day), reading.site);
            RandomLayout layout = new RandomLayout(random, reading, intervals);
            String text = layout.text();
            reading.period(day, DAYS).file(text.getBytes(layout.encoding()));
            String name = "seed " + seed + ": " + text.substring(0, 240).replaceAll("\\R", "~") + "\n    ";
            try {
                AlignedSeries series = reading.series(0);
                intervals.stream()
                        .filter(interval -> Math.abs(wh(series, interval) - interval.wh()) > 1e-4)
                        .findFirst()
                        .ifPresent(interval -> misread.add(name + interval + " is " + wh(series, interval) + "\n"));
            } catch (BadInputException e) {
                refused.add(name + e.getMessage() + "\n");
            }
        }

        assertThat(misread).isEmpty();
        assertThat(refused).hasSizeLessThanOrEqualTo(FILES / 50);
    }

    /** In one of four files, the step changes from an hour to a quarter or back. */
    private static List<Interval> intervals(Random random, LocalDate day, ZoneId site) {
        long startS = day.atStartOfDay(site).toEpochSecond();
        long endS = day.plusDays(DAYS).atStartOfDay(site).toEpochSecond();
        int stepS = 900 << random.nextInt(3);
        long changeS = random.nextInt(4) == 0 ? startS + 3600L * random.nextInt(1, 70) : endS;
        List<Interval> intervals = new ArrayList<>();
        for (long atS = startS; atS < endS; ) {
            int lengthS = atS < changeS ? stepS : stepS == 3600 ? 900 : 3600;
            intervals.add(new Interval(atS, lengthS, random.nextInt(20, 900)));
            atS += lengthS;
        }
        return intervals;
    }

    private static double wh(AlignedSeries series, Interval interval) {
        double kwS = 0;
        for (int i = 0; i < series.values().length; i++) {
            long fromS = series.startEpochS() + (long) i * series.stepS();
            long sharedS = Math.min(fromS + series.stepS(), interval.startS() + interval.lengthS())
                    - Math.max(fromS, interval.startS());
            kwS += series.values()[i] * (double) Math.max(0, sharedS);
        }
        return kwS / 3.6;
    }
}
