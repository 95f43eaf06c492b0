package org.feedcap.dss.internal.pandapower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A grid of two buses and 1 km of line, written in pandapower's layout and then changed. */
class PandapowerInputTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String LINE = "from_bus to_bus length_km r_ohm_per_km x_ohm_per_km max_i_ka";
    private static final String TRAFO = "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent shift_degree";

    private final Map<String, List<Object>> tables = new LinkedHashMap<>();

    @TempDir
    Path folder;

    @BeforeEach
    void twoBuses() {
        table("bus", "vn_kv", 0.4, 0.4);
        table("ext_grid", "bus vm_pu", 0, 1.0);
        table("line", LINE, 0, 1, 1.0, 0.2, 0.0, 0.27);
        table("load", "name bus p_mw", "Home", 1, 0.003);
    }

    /** By hand: phase and neutral make 0.4 ohm, and V (230.94 - V) = 0.4 x 4000 gives 223.79 V. */
    @Test
    void theAssumedZeroSequenceIsANeutralLikeThePhases() throws IOException {
        try (Feeder feeder = open();
                PowerFlow flow = feeder.reduced()) {
            Injections in = feeder.newInjections(1);
            in.kw[0][0] = 4;
            PowerFlowResult out = feeder.newReadings(1);
            flow.solve(in, 1, out);
            assertEquals(223.79, out.volts[0][0], 0.01);
            assertNoted(feeder, "R0 = 4 R1", "line 0.");
        }
    }

    @Test
    void namesStayTextAndBecomeUnique() throws IOException {
        table(
                "load",
                "name bus p_mw",
                "a.b\" kw=9\nClear",
                1,
                0.001,
                "Müller",
                1,
                0.001,
                "MÜLLER",
                1,
                0.001,
                null,
                1,
                0.001);
        try (Feeder feeder = open()) {
            assertEquals(
                    List.of("a_b_kw_9_clear", "müller", "müller_2", "load_3"),
                    feeder.customers().stream().map(Customer::name).toList());
            assertEquals(1, feeder.customers().get(0).demand().kw());
        }
    }

    @Test
    void sgensAreExistingPvAndWhatIsLeftOutIsSaid() throws IOException {
        table(
                "sgen",
                "bus p_mw sn_mva scaling in_service",
                1,
                0.01,
                null,
                0.0,
                true,
                1,
                0.0,
                0.005,
                1.0,
                true,
                1,
                0.02,
                null,
                1.0,
                false);
        table("controller", "object", "tap");
        table("tariffs", "price", 0.3);
        try (Feeder feeder = open()) {
            assertEquals(15, feeder.ownPvKwp(), 1e-9);
            assertNoted(feeder, "Out of service", "sgen 2.");
            assertNoted(feeder, "Controllers do not run", "net.controller.");
            assertNoted(feeder, "are not used", "net.tariffs.");
        }
    }

    @Test
    void versionOneIsInKilowattsWithNegativeGeneration() throws IOException {
        table("load", "bus p_kw q_kvar", 1, 3.0, 1.0);
        table("sgen", "bus p_kw q_kvar", 1, -7.0, 0.0);
        try (Feeder feeder = open()) {
            assertEquals(3, feeder.customers().get(0).demand().kw());
            assertEquals(7, feeder.ownPvKwp());
        }
    }

    @Test
    void theWrittenScriptIsTheSameFeederWithItsMap() throws IOException {
        table("bus_geodata", "x y", 7.8728, 48.4597, 7.8801, 48.4611);
        TranslatedNet net = TranslatedNet.of(write());
        Files.write(folder.resolve(TranslatedNet.COORDINATES), net.coordinates());
        Path master = Files.write(folder.resolve(TranslatedNet.MASTER), net.script());
        try (Feeder direct = open();
                Feeder written = FeederLoader.open(master, FeederOptions.DEFAULTS)) {
            assertTrue(direct.topology().geographic());
            assertEquals(48.4611, direct.topology().buses().get(1).at().y());
            assertEquals(direct.topology(), written.topology());
            assertEquals(direct.elements(), written.elements());
        }
    }

    @Test
    void allMistakesComeAtOnceWithTableAndIndex() {
        table("line", LINE, 0, 1, 0.0, 0.2, 0.08, 0.27, 0, 9, 1.0, 0.2, 0.08, 0.27);
        table("load", "name bus p_mw", "Home", 1, "3 kW");
        table("switch", "bus element et closed", 1, 5, "l", false);
        table("svc", "bus in_service", 1, false, 1, true);
        assertEquals(
                List.of(
                        "switch 0: It opens line 5 at bus 1, but no such element ends there.",
                        "line 1: to_bus is 9, and the table 'bus' has no such index.",
                        "line 0: length_km is '0.0'.",
                        "load 0 'Home': p_mw is '3 kW'.",
                        "svc 1: FeedCap cannot represent an element of this table."),
                problems().stream().map(Problem::cause).toList());
    }

    @Test
    void aCustomerBehindAnOpenSwitchIsNamedInPandapowersWords() {
        table("switch", "bus element et closed", 1, 0, "l", false);
        Problem problem = problems().get(0);
        assertTrue(problem.cause().startsWith("load 0 'Home': "), problem.cause());
        assertTrue(problem.remedy().contains("in_service") && problem.remedy().contains("feeder.unsupplied"));
        assertEquals(0, problem.line());
    }

    @Test
    void parallelTransformersWithDifferentShiftsAreRefused() {
        table("bus", "vn_kv", 0.4, 0.4, 20.0);
        table("ext_grid", "bus vm_pu", 2, 1.0);
        table("trafo", TRAFO, 2, 0, 0.4, 20.0, 0.4, 4.0, 1.0, 150.0, 2, 1, 0.4, 20.0, 0.4, 4.0, 1.0, 330.0);
        assertTrue(problems().get(0).cause().matches("trafo \\d: It lies in a loop.*"));
    }

    @Test
    void jsonThatIsNoGridIsRefused() throws IOException {
        String whole = Files.readString(write());
        Map<String, String> causes = Map.of(
                "{\"type\": \"FeatureCollection\"}",
                "no pandapower grid",
                "[1, 2]",
                "no pandapower grid",
                "",
                "no pandapower grid",
                "{\"bus\": {\"vn_kv\": {\"0\": 0.4}}}",
                "older than 1.6",
                whole.substring(0, whole.length() / 2),
                "not valid JSON",
                whole.replace("index", "rows"),
                "is damaged",
                "{\"a\":".repeat(5000),
                "100 levels of nesting");
        for (Map.Entry<String, String> each : causes.entrySet()) {
            Path file = Files.writeString(folder.resolve("other.json"), each.getKey());
            String message = assertThrows(
                            BadInputException.class, () -> FeederLoader.open(file, FeederOptions.DEFAULTS))
                    .getMessage();
            assertTrue(message.contains(each.getValue()) && message.contains("to_json"), message);
        }
    }

    @Test
    void anyOddCellGivesAFeederOrAMessage() throws IOException {
        table("bus", "vn_kv", 0.4, 0.4, 20.0);
        table("ext_grid", "bus vm_pu", 2, 1.0);
        table("trafo", TRAFO, 2, 0, 0.4, 20.0, 0.4, 4.0, 1.0, 150.0);
        table("sgen", "bus p_mw q_mvar scaling", 1, 0.01, 0.0, 1.0);
        List<Object> odd = Arrays.asList(null, 0, -1, 1e-300, 1e300, 0.5, "", "x", true, List.of(1));
        List<List<Object>> all = List.copyOf(tables.values());
        Random dice = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 120; trial++) {
            List<Object> cells = all.get(dice.nextInt(all.size()));
            int place = 1 + dice.nextInt(cells.size() - 1);
            Object before = cells.set(place, odd.get(dice.nextInt(odd.size())));
            try (Feeder feeder = open()) {
                assertTrue(Double.isFinite(feeder.ports().get(0).noLoadV()), tables.toString());
            } catch (BadInputException e) {
                assertFalse(e.getMessage().contains("NaN"), e.getMessage());
                refused++;
            }
            cells.set(place, before);
        }
        assertTrue(refused > 40 && refused < 120, "refused " + refused);
    }

    /** The cells run row after row. */
    private void table(String name, String columns, Object... cells) {
        List<Object> table = new ArrayList<>(Arrays.asList(cells));
        table.add(0, columns);
        tables.put(name, table);
    }

    private Path write() throws IOException {
        ObjectNode root = JSON.createObjectNode().put("_class", "pandapowerNet");
        ObjectNode net = root.putObject("_object").put("f_hz", 50);
        for (Map.Entry<String, List<Object>> table : tables.entrySet()) {
            List<Object> cells = table.getValue();
            String[] columns = cells.get(0).toString().split(" ");
            int[] index =
                    IntStream.range(0, (cells.size() - 1) / columns.length).toArray();
            List<List<Object>> data = Arrays.stream(index)
                    .mapToObj(row -> cells.subList(1 + row * columns.length, 1 + (row + 1) * columns.length))
                    .toList();
            net.putObject(table.getKey())
                    .put("_class", "DataFrame")
                    .put("_object", JSON.writeValueAsString(Map.of("columns", columns, "index", index, "data", data)));
        }
        return Files.writeString(folder.resolve("net.json"), root.toString());
    }

    private Feeder open() throws IOException {
        return FeederLoader.open(write(), FeederOptions.DEFAULTS);
    }

    private List<Problem> problems() {
        return assertThrows(BadInputException.class, this::open).problems();
    }

    private static void assertNoted(Feeder feeder, String part, String end) {
        assertTrue(
                feeder.notes().stream().anyMatch(note -> note.contains(part) && note.endsWith(end)),
                feeder.notes().toString());
    }
}
