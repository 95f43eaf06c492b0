package org.feedcap.study.internal.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.feedcap.simulation.internal.results.HouseholdResult;
import org.feedcap.simulation.internal.results.Limit;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.WebElement;

/** Opens reports in Chromium. The expected figures are those of {@code summary.json}. */
class PageTest {
    private static final int DESKTOP_PX = 1280;
    private static final int PHONE_PX = 390;
    private static final String STREET =
            """
            period: {start: 2023-06-01, days: 7, step: 10min}
            feeder: {file: street.dss, nominal_v: 230}
            households:
              - {match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 12}, battery: {kwh_per_kwp: 1}}
            compare: {strategy: [no-battery, clear-sky-reserve], feed_in_cap: [none, 50%]}
            hosting: {method: uniform, resolution_kwp: 0.5}
            """;

    @TempDir
    static Path downloads;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        browser = browser == null ? new Browser(downloads) : browser;
        Studies.writeStreet(folder, 6, 70, 100, 200);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    @Tag("slow")
    void everyScenarioShowsTheFiguresOfTheSummary() throws IOException {
        Path page = Studies.run(folder, STREET).report();
        browser.open(page, DESKTOP_PX);
        JsonNode scenarios = Studies.summary(folder).path("scenarios");
        for (JsonNode scenario : scenarios) {
            String id = scenario.path("id").asText();
            browser.find("option[value='" + id + "']").click();
            assertRow(scenario);
            assertThat(browser.texts("#hosting .lead").get(0).replace('\u00a0', ' '))
                    .isEqualTo(scenario.at("/hosting/answer").asText());
            double highestV = 230 * scenario.at("/grid/v_max_pu").asDouble();
            assertThat(number(browser.texts("#limits [data-field=value]").get(0)))
                    .isCloseTo(highestV, within(0.0501));
            assertThat(highestPlotted("Duration curve of voltage")).isCloseTo(highestV, within(0.02));
        }
        assertThat(browser.texts("#limits td")).contains(Limit.OVERVOLTAGE.title(), Limit.TRANSFORMER.title());
        JsonNode best = scenarios.path(3).path("hosting");
        assertThat(browser.texts(".figures b").subList(0, 2).stream().map(PageTest::number))
                .containsExactly(
                        best.path("no_cap_kwp").asDouble(), best.path("kwp").asDouble());
        assertThat(browser.texts("section > h2"))
                .map(title -> title.split(" ")[0])
                .containsExactly("Scenarios", "Hosting", "Feeder", "Time", "Limits", "Method");
        assertSound(page);
    }

    /** The second day has a cheap night, and the first more sun. */
    @Test
    void theHouseholdsDaysShowPricesTradeAndAChangingCap() throws IOException {
        Studies.writeKw(folder, "price.csv", "2023-01-10", 60, 96, hour -> hour == 26 ? 0.01 : hour == 42 ? 0.9 : 0.3);
        Studies.writeKw(folder, "sun.csv", "2023-01-10", 60, 96, hour -> hour == 12 ? 3 : 0);
        Studies.writeKw(folder, "limit.csv", "2023-01-10", 60, 96, hour -> hour == 42 ? 1 : 2);
        Path page = Studies.run(
                        folder,
                        """
                        period: {start: 2023-01-10, days: 2, step: 1h}
                        tariff: {buy: {file: price.csv, unit: per kWh}, sell: {file: price.csv, unit: per kWh, plus: -0.1}}
                        households:
                          - pv: {kwp: 5, file: sun.csv}
                            battery: {kwh: 10, grid_charge: true, grid_charge_kw: 4.2, grid_export: true}
                            strategy: {name: cost-optimal, pv_forecast: perfect, load_forecast: perfect}
                            feed_in_cap: {file: limit.csv}
                        """)
                .report();
        browser.open(page, DESKTOP_PX);
        List<String> titles = browser.texts("#time h3");
        String day = titles.get(2);

        assertThat(titles.subList(0, 4)).allMatch(title -> title.matches("(Household|Prices) .*on 1[01] Jan.*"));
        assertThat(plotted(day, "Battery from the grid", 2)).isCloseTo(4.2, within(0.01));
        assertThat(plotted(day, "Battery to the grid", 18)).isCloseTo(-1, within(0.01));
        assertThat(plotted(day, "Feed-in cap", 18)).isEqualTo(1);
        assertThat(plotted(titles.get(3), "Sell", 18)).isEqualTo(0.8);
        assertSound(page);
    }

    @Test
    @Tag("slow")
    void underAFlexibleLimitTheMapShowsWhoPays() throws IOException {
        StudyResult result = Studies.run(
                folder,
                STREET,
                "compare=none",
                "hosting=none",
                "pv.kwp=25",
                "feed_in_cap={flexible: on-demand, allocation: most-energy}");
        browser.open(result.report(), DESKTOP_PX);
        browser.findAll(".choices button").stream()
                .filter(button -> button.getText().equals("Time at the cap"))
                .findFirst()
                .orElseThrow()
                .click();
        HouseholdResult last = Studies.only(result).runs().get(0).households().get(5);

        assertThat(number(tooltipsOf("Time at the cap on the schematic")
                        .get(5)
                        .replaceFirst("^h6", "")
                        .replace("h", "")
                        .strip()))
                .isPositive()
                .isCloseTo(last.capHours().atCapH(), within(0.0501));
        assertSound(result.report());
    }

    @Test
    @Tag("slow")
    void theRemediesAreAnsweredListedAndDrawnOnTheMap() throws IOException {
        String[] sets = {
            "compare=none",
            "hosting=none",
            "period.days=2",
            "pv.kwp=30",
            "feeder.source_pu=1.05",
            "remedies=[cap, transformer, cable]",
            "costs.interest=2%"
        };
        Path page = Studies.run(folder, STREET, sets).report();
        JsonNode scenario = Studies.summary(folder).at("/scenarios/0");
        List<JsonNode> sufficient = scenario.path("remedies").findParents("name").stream()
                .filter(remedy -> remedy.path("sufficient").asBoolean())
                .toList();
        JsonNode cable = sufficient.stream()
                .filter(remedy -> !remedy.path("cabled_lines").isEmpty())
                .findFirst()
                .orElseThrow();
        browser.open(page, DESKTOP_PX);

        assertThat(browser.texts(".sentences").get(0).replace('\u00a0', ' '))
                .startsWith(scenario.at("/remedy_comparison/answer").asText())
                .contains("The cheapest remedy is", "halved");
        assertThat(browser.texts("#remedies [data-field=yearly_cost]"))
                .map(PageTest::number)
                .containsExactlyElementsOf(sufficient.stream()
                        .map(remedy -> Math.rint(remedy.path("yearly_cost").asDouble()))
                        .toList());
        assertThat(browser.texts("#remedies tr"))
                .anyMatch(row -> row.startsWith("Larger transformerWith a transformer of 2500 kVA"))
                .contains("Interest2\u00a0%interestThe case");
        assertThat(browser.findAll("#remedies a")).isNotEmpty().allSatisfy(link -> assertThat(
                        page.resolveSibling(link.getDomAttribute("href")))
                .isNotEmptyFile());
        assertThat(onChart(
                        "Voltage on the schematic",
                        "return chart.getOption().series.find(one => one.name === 'New cable').data.length"))
                .isEqualTo((long) cable.path("cabled_lines").size());
        assertSound(page);
        browser.open(page, PHONE_PX);
        assertSound(page);
    }

    private static void assertRow(JsonNode scenario) {
        String row =
                "tr[aria-current=true][data-scenario='" + scenario.path("id").asText() + "'] ";
        Map<String, Double> scales = Map.of(
                "hosting.kwp", 1.0,
                "hosting.curtailed_share", 100.0,
                "grid.v_max_pu", 230.0,
                "grid.transformer_max_pct", 1.0,
                "energy.self_sufficiency", 100.0,
                "energy.curtailed_share", 100.0,
                "energy.cost", 1.0);
        scales.forEach((field, scale) -> {
            String shown = browser.texts(row + "[data-field='" + field + "']").get(0);
            int decimals = shown.contains(".") ? shown.length() - shown.indexOf('.') - 1 : 0;
            assertThat(number(shown))
                    .as(field)
                    .isCloseTo(
                            scale * scenario.at("/" + field.replace('.', '/')).asDouble(),
                            within(0.5001 * Math.pow(10, -decimals)));
        });
        assertThat(browser.texts(row + "[data-field='grid.compliant']").get(0))
                .endsWith((scenario.at("/grid/compliant").asBoolean() ? "kept" : "broken")
                        + (scenario.at("/grid/indicative").asBoolean() ? " (indicative)" : ""));
    }

    @Test
    void theTableSortsAndChartsArePrintedAndSaved() throws Exception {
        browser.open(Studies.run(folder, STREET, "hosting=none").report(), DESKTOP_PX);
        WebElement heading = browser.findAll("#scenarios th button").stream()
                .filter(button -> button.getText().equals("Net cost"))
                .findFirst()
                .orElseThrow();
        for (Comparator<Double> order :
                List.<Comparator<Double>>of(Comparator.naturalOrder(), Comparator.reverseOrder())) {
            heading.click();
            assertThat(browser.texts("[data-field='energy.cost']").stream().map(PageTest::number))
                    .hasSize(4)
                    .isSortedAccordingTo(order);
        }
        browser.run("dispatchEvent(new Event('beforeprint'))");
        assertThat(browser.findAll("#feeder canvas"))
                .as("one layer for each chart on paper")
                .hasSize(2);
        browser.run("dispatchEvent(new Event('afterprint'))");
        browser.find("#feeder .save").click();
        Path image = downloads.resolve("voltage-on-the-schematic.png");
        for (int waited = 0; waited < 200 && !Files.exists(image); waited++) {
            Thread.sleep(100);
        }
        assertThat(ImageIO.read(image.toFile()).getWidth()).isEqualTo(1800);
    }

    @Test
    void namesWithMarkupOrAFormulaStayText() throws IOException {
        String load = "=1+<i>load</i>";
        String bus = "=<b>bus</b>";
        String title = "=cmd() </title></script><!--<script><u>case</u> & {{name}}";
        Path script = folder.resolve("street.dss");
        Files.writeString(
                script,
                Files.readString(script)
                        .replace(
                                "New Load.h6 bus1=b6.3.4 phases=1 kv=0.23",
                                "New \"Load." + load + "\" bus1=b6.1.2.3.4 kv=0.4")
                        .replace("=b6.1.2.3.4", "=\"" + bus + ".1.2.3.4\""));
        Path page = Studies.run(folder, "name: '" + title + "'\n" + STREET, "compare=none", "limits.unbalance=0.1%")
                .report();
        browser.open(page, DESKTOP_PX);
        assertThat(browser.find("h1").getText()).isEqualTo(title);
        assertThat(browser.texts("#limits td")).contains(bus).anyMatch(text -> text.startsWith(load + " phase"));
        assertThat(tooltipsOf("Voltage on the schematic")).anyMatch(text -> text.startsWith(load));
        assertThat(browser.findAll("body u, td i:not(.weeks i), td b, .tip *")).isEmpty();
        assertSound(page);
        assertThat(Files.readString(folder.resolve("out/households.csv"))).contains(",'" + load + ",");
        assertThat(Files.readString(folder.resolve("out/violations.csv"))).contains(",'" + bus + ",");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "hosting.method=adoption hosting.draws=5, Hosting capacity over the draws",
        "hosting.method=best-cap, Curtailment by feed-in cap",
        "limits.transformer=30% hosting.method=safe-cap, Curtailment per household",
        "hosting.max_kwp=1, Voltage against distance",
        "hosting=none compare=none, Duration curve of loading",
        "hosting=none compare=none pv.kwp=0 limits.voltage=none period.days=1, Loading on the feeder's worst day",
        "hosting=none runs=4 pv.share=50% coordination=pooled, Self-sufficiency over the runs"
    })
    void everyKindOfStudyFitsAPhone(String sets, String chart) throws IOException {
        String fitting = sets.matches(".*-cap") ? STREET.replace(", feed_in_cap: [none, 50%]", "") : STREET;
        Path page = Studies.run(folder, fitting, sets.split(" ")).report();
        browser.open(page, PHONE_PX);
        assertThat(browser.texts("figure h3")).contains(chart);
        assertSound(page);
    }

    @Test
    void aLargeSweepHasCurvesAndDaysForSomeOfItsScenarios() throws IOException {
        Path page = Studies.run(
                        folder,
                        """
                        period: {start: 2023-06-01, days: 3, step: 1h}
                        households: [{count: 2, demand: {annual_kwh: 4000}, pv: {kwp: 8}, battery: {kwh: 1}, feed_in_cap: 30%}]
                        compare:
                          strategy: [self-consumption, clear-sky-reserve]
                          battery.kwh: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
                          pv.kwp: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
                        """)
                .report();
        browser.open(page, DESKTOP_PX);
        assertThat(browser.texts("option"))
                .hasSize(200)
                .filteredOn(text -> !text.endsWith("(figures only)"))
                .hasSize(24);
        assertThat(browser.texts("figure h3"))
                .contains("Self-sufficiency by battery size", "Self-sufficiency against curtailment");
        assertThat(browser.findAll("#feeder, #limits, #hosting")).isEmpty();
        browser.findAll("option").get(1).click();
        assertThat(browser.find("#time").getText()).contains("24 of its 200 scenarios");
        assertSound(page);
    }

    /** No message, no request but for the page, no empty chart, no value that slipped, and nothing off the edge. */
    /** By hand: at 1.05 pu the busbar is at 1.054 pu of 230 V, and two steps of 2.5 % bring it into the band. */
    @Test
    void theWorstDayShowsTheTaps() throws IOException {
        Path page = Studies.run(
                        folder,
                        STREET,
                        "hosting=none",
                        "compare=none",
                        "pv.kwp=0",
                        "feeder.source_pu=1.05",
                        "feeder.tap_changer=true")
                .report();
        browser.open(page, DESKTOP_PX);
        assertThat(highestPlotted("Taps on the feeder's worst day")).isCloseTo(-5, within(1e-6));
        assertSound(page);
    }

    private static void assertSound(Path page) throws IOException {
        assertThat(browser.messages()).isEmpty();
        assertThat(browser.requests()).containsExactly(page.toUri().toString());
        assertThat(browser.findAll(".plot:has(svg, canvas)")).isNotEmpty().hasSameSizeAs(browser.findAll("figure"));
        assertThat(browser.texts("header, nav, main"))
                .noneMatch(text -> text.matches("(?s).*(NaN|undefined|Infinity).*"));
        assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }

    private static double highestPlotted(String title) {
        return ((Number) onChart(title, "return Math.max(...chart.getOption().series[0].data.map(p => p[1]))"))
                .doubleValue();
    }

    private static double plotted(String title, String series, int hour) {
        String script =
                "return chart.getOption().series.find(one => one.name === '%s').data.find(p => p[0] === %d).at(-1)";
        return ((Number) onChart(title, script.formatted(series, hour))).doubleValue();
    }

    /** Points at each household on a map. */
    @SuppressWarnings("unchecked")
    private static List<String> tooltipsOf(String title) {
        return (List<String>)
                onChart(
                        title,
                        """
                const series = chart.getOption().series;
                const seriesIndex = series.findIndex(one => one.name === 'Household');
                return series[seriesIndex].data.map((_, dataIndex) => {
                  chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex});
                  return plot.querySelector('.tip').textContent;
                });
                """);
    }

    private static Object onChart(String title, String script) {
        return browser.run(
                "const plot = arguments[0], chart = echarts.getInstanceByDom(plot);" + script,
                browser.find(".plot[aria-label=\"" + title + "\"]"));
    }

    private static double number(String shown) {
        return Double.parseDouble(shown.replace('−', '-').replaceAll("[^-0-9.]", ""));
    }
}
