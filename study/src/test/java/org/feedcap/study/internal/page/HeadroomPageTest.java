package org.feedcap.study.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.feedcap.scenario.internal.model.Location;
import org.feedcap.scenario.internal.reader.RequestReader;
import org.feedcap.simulation.internal.results.ConnectionAnswer;
import org.feedcap.simulation.internal.results.ConnectionResult;
import org.feedcap.simulation.internal.results.ConnectionSentences;
import org.feedcap.simulation.internal.results.Headroom;
import org.feedcap.simulation.internal.results.HeadroomResult;
import org.feedcap.simulation.internal.results.ResultSentences;
import org.feedcap.simulation.internal.results.StudyResult;
import org.feedcap.study.internal.run.ConnectionJob;
import org.feedcap.study.internal.run.Progress;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

@Tag("slow")
class HeadroomPageTest {
    private static final int DESKTOP_PX = 1280;
    private static final int PHONE_PX = 390;
    private static final String STREET =
            """
            period: {start: 2023-06-01, days: 2, step: 10min}
            feeder: {file: street.dss, nominal_v: 230}
            households: [{match: "*", demand: {annual_kwh: 4000}, pv: {kwp: 4}}]
            limits: {voltage_rise: 6%, unbalance: 2%, hot_spot_c: 120}
            """;

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void start() {
        Studies.writeStreet(folder, 6, 70, 100, 200);
        browser = new Browser(folder);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void theMapAndTheTableShowEachHouseholdsHeadroom() throws IOException {
        StudyResult result = Studies.run(
                folder, STREET, "limits={hot_spot_c: none}", "hosting={method: headroom, resolution_kwp: 0.5}");
        HeadroomResult headroom = Studies.only(result).hosting().headroom();
        browser.open(result.report(), DESKTOP_PX);

        assertThat(browser.texts(".sentences").get(0))
                .contains(ResultSentences.againstNameplate(headroom).orElseThrow());
        assertThat(browser.texts("#hosting [data-field=headroom_kwp]"))
                .containsExactlyElementsOf(headroom.households().stream()
                        .sorted(Headroom.LEAST_FIRST)
                        .map(found -> String.format(Locale.ROOT, "%.1f kWp", found.kwp()))
                        .toList());
        assertThat(browser.texts("#feeder h3").get(0)).isEqualTo("Headroom on the schematic");
        Map<?, ?> colours = (Map<?, ?>)
                browser.run(
                        """
                const series = echarts.getInstanceByDom(document.querySelector('#feeder .plot')).getOption().series;
                const dots = series.find(one => one.name === 'Household').data;
                return Object.fromEntries(dots.map(dot => [dot.words[0], echarts.color.parse(dot.itemStyle.color)[1]]));
                """);
        assertThat(((Number) colours.get(headroom.least().household())).intValue())
                .as("the least headroom is darkest")
                .isLessThan(((Number) colours.get(headroom.most().household())).intValue());
        assertSound(result.report());

        browser.open(result.report(), PHONE_PX);
        browser.find("#hosting input").sendKeys("H4");
        assertThat(browser.findAll("#hosting tbody tr").stream().filter(WebElement::isDisplayed))
                .singleElement()
                .matches(row -> row.getText().startsWith("h4"));
        assertThat(browser.texts("#hosting [role=status]")).containsExactly("1 of 6");
        assertSound(result.report());
    }

    @Test
    void theAnswerToARequestFitsAPhoneAndOneSheetOfPaper() throws IOException {
        ConnectionResult result = ConnectionJob.run(
                List.of(RequestReader.of("<b>17</b>", "h6", "7", "", Location.NONE)),
                new ConnectionJob.Options(
                        Studies.write(folder, "request.yaml", Studies.SITE + STREET),
                        List.of(),
                        null,
                        null,
                        List.of(),
                        folder.resolve("answer"),
                        1),
                Progress.NONE);
        ConnectionAnswer answer = result.answers().get(0);
        Path page = result.folder().resolve(ConnectionResult.page(0));
        browser.open(page, PHONE_PX);

        assertThat(browser.texts("h1")).containsExactly("<b>17</b>: 7 kWp at h6");
        assertThat(browser.texts(".verdict.refused")).containsExactly("No, 7 kWp at h6 may not connect as requested.");
        assertThat(browser.texts("#conditions li"))
                .hasSizeGreaterThan(3)
                .containsExactlyElementsOf(answer.conditions().stream()
                        .map(ConnectionSentences::condition)
                        .toList());
        assertThat(browser.texts("td.broken")).contains("✕ " + ResultSentences.value(answer.violation()));
        assertSound(page);
        assertThat(browser.printedSheets()).isEqualTo(1);
    }

    private static void assertSound(Path page) throws IOException {
        assertThat(browser.messages()).isEmpty();
        assertThat(browser.requests()).containsExactly(page.toUri().toString());
        assertThat(browser.texts("header, nav, main"))
                .noneMatch(text -> text.matches("(?s).*(NaN|undefined|Infinity|null).*"));
        assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }
}
