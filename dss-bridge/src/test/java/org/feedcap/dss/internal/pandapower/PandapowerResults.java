package org.feedcap.dss.internal.pandapower;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;

/** Holds the grid in a folder, net.json, against pandapower's res_bus.csv, res_line.csv and res_trafo.csv beside it. */
final class PandapowerResults {
    private PandapowerResults() {}

    /** The largest differences: at any phase of any customer, and at any watched line or transformer. */
    record Differences(double voltagePu, double loadingPoints, boolean reducible) {}

    static Differences against(Path folder) {
        return against(folder, FeederOptions.DEFAULTS);
    }

    static Differences against(Path folder, FeederOptions options) {
        Path file = folder.resolve("net.json");
        Map<String, Double> baseV = new HashMap<>();
        new NetFile(file)
                .rows("bus")
                .forEach(bus -> baseV.put("" + bus.index(), 1000 * bus.number("vn_kv") / Math.sqrt(3)));
        Map<String, String> cells = new HashMap<>();
        Map.of("bus", "bus", "line", "line", "trafo", "transformer")
                .forEach((table, name) -> read(folder.resolve("res_" + table + ".csv"), name, cells));
        try (Feeder feeder = FeederLoader.open(file, options)) {
            Injections in = asStated(feeder);
            double voltagePu = 0;
            double loadingPoints = 0;
            for (PowerFlow each : feeder.whyNotReducible().isEmpty()
                    ? List.of(feeder.openDss(), feeder.reduced())
                    : List.of(feeder.openDss())) {
                PowerFlowResult out = feeder.newReadings(1);
                try (PowerFlow flow = each) {
                    flow.solve(in, 1, out);
                }
                assertTrue(out.converged[0], "converged");
                for (Port port : feeder.ports()) {
                    String bus = feeder.customers().get(port.customer()).bus();
                    if (!port.phase().contains("-")) {
                        String ofPhase = cells.get(
                                "bus." + bus + " vm_" + "abc".charAt(Integer.parseInt(port.phase()) - 1) + "_pu");
                        double pu = Double.parseDouble(
                                Objects.requireNonNullElse(ofPhase, cells.get("bus." + bus + " vm_pu")));
                        voltagePu = Math.max(voltagePu, Math.abs(out.volts[port.index()][0] / baseV.get(bus) - pu));
                    }
                }
                for (int element = 0; element < out.loading.length; element++) {
                    String percent = cells.get(feeder.elements().get(element).name() + " loading_percent");
                    loadingPoints = Math.max(
                            loadingPoints, Math.abs(100 * out.loading[element][0] - Double.parseDouble(percent)));
                }
            }
            return new Differences(
                    voltagePu, loadingPoints, feeder.whyNotReducible().isEmpty());
        }
    }

    private static Injections asStated(Feeder feeder) {
        Injections in = feeder.newInjections(1);
        in.snapshot = true;
        in.plantsAsStated = true;
        for (Customer customer : feeder.customers()) {
            for (Port port : customer.ports()) {
                in.kw[port.index()][0] =
                        (float) (customer.demand().kw() / customer.ports().size());
                in.kvar[port.index()][0] =
                        (float) (customer.demand().kvar() / customer.ports().size());
            }
        }
        return in;
    }

    /** Counts the columns from the right, since a name may hold commas. */
    private static void read(Path table, String name, Map<String, String> cells) {
        try {
            List<String> lines = Files.readAllLines(table);
            String[] titles = lines.get(0).split(",", -1);
            for (String line : lines.subList(1, lines.size())) {
                String[] row = line.split(",", -1);
                for (int back = 1; back < titles.length; back++) {
                    cells.put(name + "." + row[0] + " " + titles[titles.length - back], row[row.length - back]);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
