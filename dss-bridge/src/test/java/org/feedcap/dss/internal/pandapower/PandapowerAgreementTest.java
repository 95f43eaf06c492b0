package org.feedcap.dss.internal.pandapower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.dss.internal.pandapower.PandapowerResults.Differences;
import org.feedcap.input.BadInputException;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every expected value is pandapower 3.5.6's own. Both engines are held against it. */
class PandapowerAgreementTest {
    private static final Path GRIDS = Checkout.file("dss-bridge/src/test/python/pandapower_grids.py");
    private static final int SEEDS = 8;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cigre-lv",
                "ieee-european-lv-566",
                "kerber-dorfnetz",
                "lv-schutterwald",
                "simbench-rural2--2-sw",
                "simbench-semiurb4--2-sw"
            })
    void publishedGridsAgreeAndCanBeReduced(String name) {
        Differences found = PandapowerResults.against(ReferenceData.file("grids-pandapower/" + name));
        assertAgrees(found, name);
        assertTrue(found.reducible());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.6.1", "2.14.11"})
    void theExamplesWithHighVoltageAreRefusedForNamedElements(String version) {
        Path grid = old(version);
        List<String> causes = assertThrows(BadInputException.class, () -> TranslatedNet.of(grid)).problems().stream()
                .map(problem -> problem.cause().split(":")[0])
                .filter(place -> !place.startsWith("trafo "))
                .sorted()
                .toList();
        assertEquals(
                List.of("gen 0 'Gas turbine'", "trafo3w 0 'HV-MV-MV-Trafo'", "xward 0 'XWard 1'", "xward 1 'XWard 2'"),
                causes);
    }

    @Test
    @Tag("slow")
    void seededGridsWithEveryElementAgree(@TempDir Path folder) {
        Python.with("pandapower").run(GRIDS, folder, SEEDS);
        for (int seed = 0; seed < SEEDS; seed++) {
            Differences found = PandapowerResults.against(folder.resolve("" + seed));
            assertAgrees(found, "seed " + seed);
            assertTrue(found.reducible(), "seed " + seed);
        }
    }

    @Test
    @Tag("slow")
    void oldVersionsAgreeWithoutTheRefusedElements(@TempDir Path folder) {
        Python.with("pandapower").run(GRIDS, folder, 0, old("1.6.1"), old("2.14.11"));
        FeederOptions dropping = FeederOptions.DEFAULTS.with(new FeederOptions.Fallbacks(null, true, false));
        for (String name : List.of("old-0", "old-1")) {
            assertAgrees(PandapowerResults.against(folder.resolve(name), dropping), name);
        }
    }

    private static Path old(String version) {
        return ReferenceData.file("grids-pandapower/old-format-" + version + "/net.json");
    }

    private static void assertAgrees(Differences found, String grid) {
        assertTrue(found.voltagePu() < 1e-4 && found.loadingPoints() < 0.5, grid + ": " + found);
    }
}
