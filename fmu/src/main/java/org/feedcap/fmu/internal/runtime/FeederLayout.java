package org.feedcap.fmu.internal.runtime;

import static org.feedcap.fmu.internal.runtime.HouseholdVariables.LARGEST;
import static org.feedcap.fmu.internal.runtime.Variable.input;
import static org.feedcap.fmu.internal.runtime.Variable.output;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;
import org.feedcap.powerflow.internal.model.ReducedNetwork;
import org.jspecify.annotations.Nullable;

/**
 * What a feeder FMU holds, and where its variables are: those of the whole feeder, then three for each customer, then
 * two for each that has several Loads, then the tap.
 *
 * @param network with a tap changer, at its first tap and with its sensors
 * @param owners by port, its customer
 * @param plantParts by port: the number of ports that its customer's PV and battery feed, or 0 if it is none of them
 * @param demandShares by port, its share of the demand of a customer with several Loads
 * @param joined the customers that have several Loads
 * @param nominalV by port
 * @param transformers their places among the network's monitored elements
 */
public record FeederLayout(
        ReducedNetwork network,
        int[] owners,
        int[] plantParts,
        float[] demandShares,
        int[] joined,
        float[] nominalV,
        int[] transformers,
        @Nullable TapChangerLayout tapChanger) {
    public static final String SOURCE_PU = "source_pu";
    public static final String GRID_KW = "grid_kw";
    public static final String GRID_KVAR = "grid_kvar";
    public static final String LOAD_KW = "load_kw";
    public static final String LOAD_KVAR = "load_kvar";
    public static final String VOLTAGE_PU = "voltage_pu";

    static final String KIND = "feeder";

    static final int SOURCE = ModelDefinition.TIME_REFERENCE + 1;
    static final int TRANSFORMER = SOURCE + 1;
    static final int HIGHEST = SOURCE + 2;
    static final int LOWEST = SOURCE + 3;
    static final int LOSSES = SOURCE + 4;
    static final int CONVERGED = SOURCE + 5;

    private static final int PER_CUSTOMER = 3;

    /** In the order of the references above. */
    private static final List<Variable> OF_THE_WHOLE = List.of(
            input(SOURCE_PU, "", 0, 0, 2, "Voltage of every source, on its own base; 0 leaves it as exported."),
            output("transformer_pct", "%", 0, LARGEST, "Highest phase current of any transformer, over its rating."),
            output("v_max_pu", "", 0, LARGEST, "Highest voltage of any customer's phase."),
            output("v_min_pu", "", 0, LARGEST, "Lowest voltage of any customer's phase."),
            output("losses_kw", "kW", -LARGEST, LARGEST, "Losses in lines, transformers and earthing."),
            new Variable(
                    "converged",
                    Role.OUTPUT,
                    Type.BOOLEAN,
                    0,
                    "",
                    0,
                    0,
                    1,
                    "False if the step has no solution; the other outputs then keep their values."));

    /** The names are the customers', each distinct. The transformer's is used only if there is a tap changer. */
    public ModelDefinition definition(List<String> names, String transformer) {
        double most = 3 * LARGEST;
        List<Variable> variables = new ArrayList<>(OF_THE_WHOLE);
        for (String name : names) {
            variables.add(input(name + "." + GRID_KW, "kW", 0, -most, most, "Power drawn; export is negative."));
            variables.add(input(name + "." + GRID_KVAR, "kvar", 0, -most, most, "Reactive power drawn."));
            variables.add(output(name + "." + VOLTAGE_PU, "", 0, LARGEST, "Voltage of its highest phase."));
        }
        for (int customer : joined) {
            String name = names.get(customer) + ".";
            variables.add(
                    input(name + LOAD_KW, "kW", 0, -most, most, "The demand within grid_kw, which its Loads share."));
            variables.add(input(name + LOAD_KVAR, "kvar", 0, -most, most, "The demand within grid_kvar."));
        }
        if (tapChanger != null) {
            variables.add(output(transformer + ".tap", "", 0, LARGEST, "The transformer's tap, in per unit."));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            NetworkBytes.write(network, out);
            NetworkBytes.write(owners, out);
            NetworkBytes.write(plantParts, out);
            NetworkBytes.write(demandShares, out);
            NetworkBytes.write(joined, out);
            NetworkBytes.write(nominalV, out);
            NetworkBytes.write(transformers, out);
            out.writeBoolean(tapChanger != null);
            if (tapChanger != null) {
                tapChanger.write(out);
            }
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
        return new ModelDefinition(KIND, variables, bytes.toByteArray());
    }

    static FeederLayout of(ModelDefinition definition) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(definition.payload()))) {
            return new FeederLayout(
                    NetworkBytes.read(in),
                    NetworkBytes.ints(in),
                    NetworkBytes.ints(in),
                    NetworkBytes.floats(in),
                    NetworkBytes.ints(in),
                    NetworkBytes.floats(in),
                    NetworkBytes.ints(in),
                    in.readBoolean() ? TapChangerLayout.read(in) : null);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    static int kwOf(int customer) {
        return CONVERGED + 1 + PER_CUSTOMER * customer;
    }

    static int kvarOf(int customer) {
        return kwOf(customer) + 1;
    }

    static int voltageOf(int customer) {
        return kwOf(customer) + 2;
    }
}
