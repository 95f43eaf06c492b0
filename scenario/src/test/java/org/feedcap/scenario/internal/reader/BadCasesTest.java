package org.feedcap.scenario.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.yaml.CaseLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadCasesTest extends CaseFixture {

    @Test
    void allMistakesComeAtOnceInTheOrderOfTheirLines() {
        List<Problem> problems = problems(
                HEAD
                        + """
                feeder: {file: grid/mastr.dss}
                households:
                  - pv: {kwpp: 8}
                    strategy: {name: scheduled, horizon: 3h}
                    tilt: 30
                compar: {}
                hosting: {resolution_kwp: 2, max_kwp: 1}
                """);

        assertThat(problems)
                .extracting(Problem::line, problem -> problem.remedy().split("[.?:]( |$)")[0])
                .containsExactly(
                        tuple(3, "Did you mean 'master.dss' for 'mastr.dss'"),
                        tuple(5, "Did you mean 'kwp'"),
                        tuple(6, "Use one of"),
                        tuple(7, "It belongs under 'pv'"),
                        tuple(8, "Did you mean 'compare'"),
                        tuple(9, "Take a smaller step"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            feed_in_cap: 70                             | Write 70% or 70 kW
            feed_in_cap: 4 kWh                          | is not a cap
            demand: {annual_kwh: 4.500}                 | may mean 4.5 or 4500
            demand: {annual_kwh: 4,500}                 | may mean 4.5 or 4500
            battery: {kwh: 5, initial_soc: 50}          | Did you mean 50%?
            battery: {kwh: 5 kW}                        | unit that does not fit
            battery: {kwh: 5, kwh_per_kwp: 1}           | exclude each other
            battery: {kw: 5}                            | size is missing
            pv: {kwp:8}                                 | colon and a space
            pv: {kwp: [4, 8]}                           | under 'compare'
            pv: {kwp: -1}                               | outside the limits
            pv: {kwp: .nan}                             | not a number
            pv: {kwp: 5, azimuth: -20}                  | clockwise from north
            pv: {kwp: 5, kwp: 6}                        | given twice
            pv: {kwp_per_mwh: 1, file: pv.csv, unit: W} | series_kwp
            demand: {column: p}                         | 'file' is missing
            demand: {file: meters}                      | is a folder
            demand: {file: meters/*.xlsx}               | matches no file
            demand: {file: "C:\\meters\\a.csv"}         | backslash
            demand: {file: pv.csv, unit: kW/kWp}        | is not known
            demand: {from: feeder}                      | no feeder
            strategy: self-consumtion                   | Did you mean 'self-consumption'?
            strategy: {name: scheduled, from: 9.30}     | not a time of day
            match: *                                    | in quotes
            count: 2.5                                  | not a whole number
            inverter: vde4105-qu                        | needs a feeder
            """)
    void aMistakeInAnEntryGetsOneMessageWithItsLine(String entry, String message) {
        Problem problem = problem(withEntry(entry));

        assertThat(problem.line()).isEqualTo(4);
        assertThat(problem.toString()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            period: {step: 7min}                           | divides an hour
            period: {step: 15}                             | with a unit
            period: {start: 01/02/2023}                    | day or the month first
            period: {start: 2023-02-30}                    | not in the calendar
            period: {days: 1000000000}                     | limits of 1 to 36600 days
            period: {days: 30000, step: 1s}                | limit of 1,000,000,000 steps
            period: {days: 3                               | not closed
            limits: {voltage: {min_pu: 1.1, max_pu: 0.9}}  | not below
            limits: {voltage: {max_pu: 1.1}}               | needs both
            limits: {transformer: 100}                     | Did you mean 100%?
            hosting: uniform                               | no feeder
            compare: {feed_in_cap: [0,5, 0,7]}             | decimal comma
            compare: {seed: [1, 1]}                        | twice
            compare: {seed: []}                            | is empty
            compare: {battery.kw: [1, 2]}                  | reaches no household
            seed: one                                      | not a number
            seed 3                                         | colon
            """)
    void aMistakeInTheCaseGetsOneMessageWithItsLine(String line, String message) {
        Problem problem = problem(withEntry("count: 1") + line + "\n");

        assertThat(problem.line()).isEqualTo(5);
        assertThat(problem.toString()).contains(message);
    }

    @Test
    void requiredKeysAreNamed() {
        assertThat(problems("site: {latitude: 1, timezone: Berlin}"))
                .extracting(Problem::cause)
                .containsExactlyInAnyOrder(
                        "'format' is missing.",
                        "'households' is missing.",
                        "site: 'longitude' is missing.",
                        "site.timezone: 'Berlin' is not a time zone.");
    }

    @Test
    void aCurveMustBeMonotone() {
        assertThat(problem(EVERYTHING.replace("[1.10, 0.2]", "[1.05, 0.2]")).cause())
                .contains("not monotone at point 2");
    }

    @Test
    void aTabIsExplained() {
        assertThat(problem(HEAD + "households:\n\t- count: 1\n").toString()).contains("case.yaml:4", "tab", "spaces");
    }

    @Test
    void whatIsNoCaseIsNamed() {
        assertThat(problem("").cause()).contains("empty");
        assertThat(problem("time,power\n2023-01-01,3\n").cause()).contains("not a case file");
        assertThat(problem("PK\3\4\0\0").cause()).contains("not a text file");
        assertThatThrownBy(() -> CaseReader.read(folder.resolve("cas.yaml"), List.of()))
                .hasMessageContaining("Did you mean 'case.yaml'");
    }

    @Test
    void eachLimitIsNamed() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
        for (int level = 1; level < 30; level++) {
            bomb.append("a%d: &a%d [%s]\n".formatted(level, level, ("*a" + (level - 1) + ", ").repeat(9)));
        }
        String hundreds = IntStream.rangeClosed(1, 200).boxed().toList().toString();

        assertThat(problem(HEAD + bomb).cause()).contains("500,000 values");
        assertThat(problem(HEAD + "name: " + "[".repeat(100_000)).cause()).contains("32 levels");
        assertThat(problem(HEAD + "name: &a [*a]").cause()).contains("alias");
        assertThat(problem("#".repeat(CaseLimits.FILE_BYTES + 1)).cause()).contains("8,000,000 bytes");
        assertThat(problem(HEAD + "households: [{count: 60000}, {count: 60000}]")
                        .cause())
                .contains("100,000 households");
        assertThat(problem(withEntry("count: 1"), "compare.seed=" + hundreds, "compare.runs=" + hundreds)
                        .cause())
                .contains("10,000 scenarios");
    }

    @Test
    void aMutatedCaseGivesAResultOrAMessage() {
        List<String> pieces = List.of(
                "", "none", "{}", "[]", ",", ":", "\n", "  ", "-", "*", "&", "%", "\"", "9", "1e999", "x", "[", "}");
        Random random = new Random(3);
        int refused = 0;
        int mutations = 200;
        for (int i = 0; i < mutations; i++) {
            int from = random.nextInt(EVERYTHING.length() - 20);
            String mutated = EVERYTHING.substring(0, from)
                    + pieces.get(random.nextInt(pieces.size()))
                    + EVERYTHING.substring(from + random.nextInt(3) * random.nextInt(10));
            try {
                read(mutated).scenarios().forEach(scenario -> scenario.households(LOADS));
            } catch (BadInputException e) {
                assertThat(e.problems()).as(mutated).isNotEmpty();
                refused++;
            }
        }
        assertThat(refused).isBetween(1, mutations - 1);
    }

    @Test
    void anyValueAtAnyKeyGivesAResultOrAMessage() {
        List<String> paths = KeyTableTest.paths();
        List<String> values = List.of("none", "{}", "[]", "[{}]", "0", "1", "x", "{x: 1}", "pv.csv", "{file: pv.csv}");
        Random random = new Random(4);
        for (int i = 0; i < 400; i++) {
            String path = paths.get(random.nextInt(paths.size()));
            String value = values.get(random.nextInt(values.size()));
            String set = i % 3 == 0 ? "compare." + path + "=[" + value + "]" : path + "=" + value;
            try {
                Scenario scenario = scenario(i % 2 == 0 ? EVERYTHING : withEntry("count: 2"), set);
                assertThat(scenario.feeder() == null ? scenario.households() : scenario.households(LOADS))
                        .as(set)
                        .isNotEmpty();
            } catch (BadInputException e) {
                assertThat(e.problems()).as(set).isNotEmpty();
            } catch (RuntimeException e) {
                throw new AssertionError(set, e);
            }
        }
    }
}
