package org.feedcap.profiles.internal.forecasts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.feedcap.controllers.internal.forecast.ForecastQuantity;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.input.BadInputException;
import org.feedcap.scenario.internal.model.ForecastSpec;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.scenario.internal.model.SeriesTurn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files for two days of {@code dynamic-limit}, whose horizon is 15 h. Times are hours from the period's start. */
class IssuedForecastsTest {
    private static final Period PERIOD = Fixtures.period(2, 900);
    private static final ForecastSpec DEFAULT = new ForecastSpec.Default();

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private static String time(int hour) {
        return Instant.ofEpochSecond(PERIOD.startEpochS() + 3600L * hour).toString();
    }

    /** Issues every six hours. Each value is 100 times its hour of issue plus its valid hour. */
    private static List<String> rows(int firstLeadH, int endLeadH) {
        List<String> rows = new ArrayList<>(List.of("issue_time,valid_time,pv_kw"));
        for (int issue = 0; issue < 48; issue += 6) {
            for (int valid = issue == 0 ? 0 : issue + firstLeadH; valid < issue + endLeadH; valid++) {
                rows.add(time(issue) + "," + time(valid) + "," + (100 * issue + valid) + ".0");
            }
        }
        return rows;
    }

    private StrategyContext context(String strategy, List<String> rows, boolean prices) throws IOException {
        var issued = new ForecastSpec.Issued(SeriesFile.of(Files.write(folder.resolve("forecast.csv"), rows)), null);
        var spec = Fixtures.strategy(strategy, prices ? DEFAULT : issued, DEFAULT, prices ? issued : DEFAULT);
        return new Forecasts(notes::add)
                .context(spec, PERIOD, 1, Fixtures.household("h1", 4, Fixtures.constant(0), Fixtures.constant(0)));
    }

    private double[] expectedAt(double hour, List<String> rows) throws IOException {
        return ask(context("dynamic-limit", rows, false), ForecastQuantity.PV, hour);
    }

    private static double[] ask(StrategyContext context, ForecastQuantity quantity, double hour) {
        double[] means = new double[3];
        context.forecast(quantity).orElseThrow().fill(PERIOD.startEpochS() + 3600 * hour, 3600, means);
        return means;
    }

    private void assertRefused(List<String> rows, int line, String cause) {
        assertThatThrownBy(() -> expectedAt(0, rows)).isInstanceOfSatisfying(BadInputException.class, e -> {
            assertThat(e.problems().get(0).file()).endsWith("forecast.csv");
            assertThat(e.problems().get(0).cause()).contains(cause);
            assertThat(e.problems().get(0).line()).isEqualTo(line);
        });
    }

    private static List<String> edited(UnaryOperator<String> edit) {
        return edited(15, edit);
    }

    private static List<String> edited(int endLeadH, UnaryOperator<String> edit) {
        return rows(0, endLeadH).stream().map(edit).toList();
    }

    @Test
    void usesTheNewestIssueAndNeverALaterOne() throws IOException {
        assertThat(expectedAt(5.5, rows(0, 15))).containsExactly(5.5, 6.5, 7.5);
        assertThat(expectedAt(6, rows(0, 15))).containsExactly(606, 607, 608);
    }

    @Test
    void anOlderIssueServesUntilTheNewOneBegins() throws IOException {
        assertThat(expectedAt(12, rows(2, 15))).containsExactly(612, 613, 1214);
    }

    @Test
    void convertsUnitsAndScalesPerKwp() throws IOException {
        assertThat(expectedAt(6, edited(row -> row.replace("pv_kw", "PV (W/kWp)")))[0])
                .isEqualTo(4 * 0.606);
        assertThat(expectedAt(6, edited(row -> row.replace("pv_kw", "pv_wh")))[0])
                .isEqualTo(0.606);
    }

    @Test
    void readsASpreadsheetsFile() throws IOException {
        List<String> rows = edited(row -> row.replace(',', ';')
                        .replace('.', ',')
                        .replace("issue_", "\ufeffIssue ")
                        .replaceAll("2023-06-(..)T(..:..):00Z", "$1.06.2023 $2")
                + "\r");
        assertThat(expectedAt(6, rows)).containsExactly(606, 607, 608);
    }

    @Test
    void aFileOfOnePriceForecastsTheBuyPrice() throws IOException {
        List<String> rows = rows(0, 48);
        rows.set(0, "issued,time,EUR/MWh");
        StrategyContext context = context("cost-optimal", rows, true);
        assertThat(ask(context, ForecastQuantity.BUY_PRICE, 6)).containsExactly(0.606, 0.607, 0.608);
        assertThat(context.forecast(ForecastQuantity.SELL_PRICE)).isEmpty();
        assertThat(notes).singleElement().asString().contains("sell price");
    }

    @Test
    void skipsAColumnOfRemarks() throws IOException {
        assertThat(expectedAt(6, edited(row -> row + ",remark"))).containsExactly(606, 607, 608);
    }

    @ParameterizedTest
    @CsvSource({"pv_kw_kwp, 2424", "pv-W-per-kWp, 2.424", "PV_W_1, 0.606", "pv [kWh], 606"})
    void readsAUnitHoweverItsNameIsJoined(String name, double kw) throws IOException {
        assertThat(expectedAt(6, edited(row -> row.replace("pv_kw", name)))[0]).isEqualTo(kw);
    }

    @ParameterizedTest
    @CsvSource({"price_mwh, 0.006", "buy-ct-kwh, 0.06", "price_p_kwh, 0.06"})
    void readsWhatAPriceIsFor(String name, double perKwh) throws IOException {
        assertThat(ask(context("cost-optimal", prices(name, 6), true), ForecastQuantity.BUY_PRICE, 0))
                .containsOnly(perKwh);
    }

    @Test
    void refusesAPriceThatCannotBeTrue() {
        assertThatThrownBy(() -> context("cost-optimal", prices("price", 90), true))
                .hasMessageContaining("90 per kWh, which cannot be true");
    }

    private static List<String> prices(String name, int value) {
        return rows(0, 48).stream()
                .map(row -> row.replaceFirst("[\\d.]+$", "" + value).replace("pv_kw", name))
                .toList();
    }

    @Test
    void takesUnitZoneAndStampFromWhatTheFileStates() throws IOException {
        List<String> named = edited(20, row -> row.replace(":00Z", "")
                .replace("issue_time,valid_time,pv_kw", "issued (UTC),period end (UTC+03:00),pv,unit")
                .replace(".0", ",W"));
        List<String> remarked = new ArrayList<>(List.of("Forecasts of a plant", "# Time zone: UTC+02:00", "# Unit: W"));
        remarked.addAll(edited(20, row -> row.replaceFirst("Z,(.*)Z", "Z,$1").replace("pv_kw", "pv")));
        remarked.add("End of report");

        // The hour from 06:00 UTC ends at 10:00 on the first file's clock, and starts at 08:00 on the second's.
        assertThat(expectedAt(6, named)).containsExactly(0.610, 0.611, 0.612);
        assertThat(expectedAt(6, remarked)).containsExactly(0.608, 0.609, 0.610);
    }

    @Test
    void timesWithAndWithoutAnOffsetMayBeMixed() throws IOException {
        assertThat(expectedAt(6, edited(row -> row.replace(time(7), "2023-06-01 07:00"))))
                .containsExactly(606, 607, 608);
    }

    @Test
    void aLocalHourThatComesTwiceIsReadInTurn() throws IOException {
        Period autumn = Period.of(ZoneId.of("Europe/Berlin"), LocalDate.parse("2023-10-29"), 1, 900);
        List<String> rows = new ArrayList<>(List.of("issued;valid;pv_kw"));
        for (int hour = 0; hour < 48; hour++) {
            Instant valid = Instant.ofEpochSecond(autumn.startEpochS() + 3600L * hour);
            rows.add("29 Oct 2023 00:00;" + valid.atZone(autumn.zone()).toLocalDateTime() + ";" + hour);
        }
        var spec = new ForecastSpec.Issued(SeriesFile.of(Files.write(folder.resolve("forecast.csv"), rows)), null);
        double[] kw = new double[5];
        new ForecastFiles(notes::add)
                .forecasts(spec, ForecastQuantity.PV, autumn, 3600)
                .orElseThrow()
                .forPlant(1)
                .fill((double) autumn.startEpochS(), 3600, kw);

        assertThat(kw).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void columnsThatBearTheLoadsNamesGoToThoseLoads() throws IOException {
        List<String> rows = edited(
                row -> row.replace("pv_kw", "home_0_kw,home_2_kw,home_1_kw").replace(".0", ",2,1"));
        Path file = Files.write(folder.resolve("forecast.csv"), rows);
        List<String> loads = List.of("home_1", "home_2");
        SeriesTurn first = new SeriesTurn(SeriesTurn.Deal.AUTO, 0, new SeriesTurn.Recipients(loads, loads));
        ForecastFiles files = new ForecastFiles(notes::add);
        for (String column : List.of("*", "{name}_kw")) {
            SeriesFile series = new SeriesFile(
                    "forecast.csv",
                    List.of(file),
                    column,
                    null,
                    null,
                    null,
                    null,
                    SeriesFile.Gaps.ERROR,
                    false,
                    null,
                    first,
                    Location.NONE);
            double[] kw = new double[1];
            files.forecasts(new ForecastSpec.Issued(series, null), ForecastQuantity.LOAD, PERIOD, 3600)
                    .orElseThrow()
                    .forPlant(1)
                    .fill((double) PERIOD.startEpochS(), 3600, kw);

            assertThat(kw).containsExactly(1);
        }
    }

    @Test
    void refusesWattsThatMayHaveAThousandsSeparator() {
        assertRefused(
                edited(row -> row.replace("pv_kw", "pv_w").replace(".0", "").replaceAll(",(\\d)(\\d{3})$", ",$1.$2")),
                32,
                "thousands");
    }

    @Test
    void refusesAGapInAnIssue() {
        List<String> rows = rows(0, 15);
        rows.remove(20);
        assertRefused(rows, 21, "has a gap between 2023-06-01T09:00Z and 2023-06-01T11:00Z");
    }

    @Test
    void refusesAMissingIssueAndAFileThatEndsEarlyOrStartsLate() {
        assertRefused(
                edited(row -> row.startsWith(time(12)) ? "" : row), 17, "no other is issued before 2023-06-01T18:00Z");
        assertRefused(rows(0, 15).subList(0, 31), 17, "no other is issued before 2023-06-03T00:00Z");
        assertRefused(edited(row -> row.startsWith(time(0)) ? "" : row), 17, "after the period starts");
    }

    @Test
    void refusesTooShortAHorizon() {
        assertRefused(rows(0, 12), 2, "reaches 12 h ahead, but the strategy's horizon is 15 h");
    }

    @Test
    void refusesWhatItCannotRead() {
        assertRefused(edited(row -> row.replace(",3.0", ",")), 5, "The value is missing");
        assertRefused(edited(row -> row.replace(",3.0", ",3,0")), 5, "more cells than the header's 3");
        assertRefused(edited(row -> row.replace(time(3), "noon")), 5, "'noon' is not a valid time");
        assertRefused(edited(row -> row.replace(time(3), time(2))), 5, "two values");
        assertRefused(edited(row -> row.replace("pv_kw", "pv")), 1, "no unit");
        assertRefused(edited(row -> row.replace("issue_time", "a")), 1, "time of issue");
        assertRefused(rows(0, 15).subList(0, 1), 0, "no time series");
        assertRefused(List.of("issued,time,pv_kw", time(0) + "," + time(0) + ",1"), 0, "step is unknown");
        assertRefused(List.of(), 0, "empty");
    }
}
