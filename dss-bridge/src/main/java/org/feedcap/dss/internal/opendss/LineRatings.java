package org.feedcap.dss.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.Argument;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.input.internal.Problems;
import org.feedcap.input.internal.Suggestions;
import org.feedcap.powerflow.internal.network.Branch;
import org.feedcap.powerflow.internal.network.LineSections;

/** What current each conductor of each line may carry. */
final class LineRatings {
    private static final double ASSUMED_A = 400;

    /** The power law fitted to NAYY 4x95 in the ground gives that cable's sizes from 35 to 300 mm² within 1.1 %. */
    private static final Ampacity CABLE = new Ampacity(215, 0.565);

    /** Within 7 % of bare aluminium-steel wire from 24 to 243 mm². */
    private static final Ampacity OVERHEAD = new Ampacity(335, 0.66);

    /** 0.25 ohm/km at 50 Hz. Only phases that hang apart have that much reactance. */
    private static final double LEAST_OVERHEAD_OHMS_PER_KM_HZ = 0.005;

    /** From 1000 mm² of copper to 1.5 mm². What lies outside is a link, or is given in another unit. */
    private static final double LEAST_OHMS_PER_KM = 0.017;

    private static final double MOST_OHMS_PER_KM = 13;
    private static final List<String> WIRE_CLASSES = List.of("wiredata", "cndata", "tsdata");

    private final Script script;
    private final DssContext engine;
    private final boolean estimate;
    private final Map<String, Wire> wires = new HashMap<>();
    private final List<LineSections.Line> lines = new ArrayList<>();
    private final List<String> estimated = new ArrayList<>();
    private int unrated;

    /** A conductor that the script names. A figure that it does not give is NaN. */
    private record Wire(double ratingA, double ohmsPerKm) {}

    /** How the rating of one kind of line falls with its resistance, from that at 0.32 ohm/km. */
    private record Ampacity(double referenceA, double exponent) {
        double ratingA(double ohmsPerKm) {
            return Math.rint(referenceA * Math.pow(0.32 / ohmsPerKm, exponent));
        }
    }

    LineRatings(Script script, List<Branch> branches, FeederOptions options) {
        this.script = script;
        engine = script.engine();
        estimate = options.fallbacks().estimateRatings();
        Map<String, Double> supplied = checked(script, options);
        WIRE_CLASSES.forEach(this::readWires);
        branches.stream().filter(branch -> branch.is("line")).forEach(line -> add(line, supplied));
    }

    List<LineSections.Line> lines() {
        return lines;
    }

    int unrated() {
        return unrated;
    }

    int estimated() {
        return estimated.size();
    }

    List<String> notes() {
        return estimated.isEmpty()
                ? List.of()
                : List.of("Ratings are estimated from the resistance for " + ElementInventory.listed(estimated)
                        + "; feeder.ratings_a replaces them by line code.");
    }

    private void readWires(String className) {
        for (String name : engine.objects(className)) {
            String wire = className + "." + name;
            double metres = TopologyBuilder.METRES_PER_UNIT.getOrDefault(engine.query(wire + ".runits"), Double.NaN);
            wires.putIfAbsent(
                    name, new Wire(stated(number(wire + ".normamps")), number(wire + ".rac") * 1000 / metres));
        }
    }

    private double number(String property) {
        String value = engine.query(property);
        return value.matches("[\\d.]+(e[-+]?\\d+)?") ? Double.parseDouble(value) : Double.NaN;
    }

    private void add(Branch line, Map<String, Double> supplied) {
        engine.select(line.element());
        double lineA = stated(engine.normalAmps());
        if (!supplied.isEmpty()) {
            lineA = supplied.getOrDefault(engine.property("linecode"), lineA);
        }
        List<Wire> own = wiresOf(line);
        double[] ratingsA = new double[line.conductors()];
        for (int conductor = 0; conductor < ratingsA.length; conductor++) {
            // OpenDSS gives a line the rating of its first wire, which says nothing of a thinner neutral.
            boolean other = !own.isEmpty() && !own.get(conductor).equals(own.get(0));
            ratingsA[conductor] = other ? own.get(conductor).ratingA() : lineA;
        }
        if (estimate && Arrays.stream(ratingsA).anyMatch(Double::isNaN)) {
            engine.select(line.element());
            if (engine.property("switch").matches("[yt].*")) {
                lines.add(unrated(line));
                return;
            }
            estimate(line, own, ratingsA);
        }
        if (Double.isNaN(ratingsA[0])) {
            unrated++;
            lines.add(unrated(line));
        } else {
            Arrays.setAll(ratingsA, at -> Double.isNaN(ratingsA[at]) ? ratingsA[0] : ratingsA[at]);
            lines.add(new LineSections.Line(line, ratingsA, true));
        }
    }

    private static LineSections.Line unrated(Branch line) {
        double[] assumedA = new double[line.conductors()];
        Arrays.fill(assumedA, ASSUMED_A);
        return new LineSections.Line(line, assumedA, false);
    }

    /** Of the selected line, by conductor. Empty unless it has a geometry or a spacing. */
    private List<Wire> wiresOf(Branch line) {
        if (wires.isEmpty()) {
            return List.of();
        }
        String geometry = engine.property("geometry");
        String names =
                geometry.isEmpty() ? engine.property("wires") : engine.query("linegeometry." + geometry + ".wires");
        List<Wire> own = Argument.split(names).stream()
                .flatMap(array -> Argument.split(array.value()).stream())
                .map(name -> wires.getOrDefault(name.value(), new Wire(Double.NaN, Double.NaN)))
                .toList();
        return own.size() < line.conductors() ? List.of() : own;
    }

    private void estimate(Branch line, List<Wire> own, double[] ratingsA) {
        // The reactance of a lone conductor is mostly that of its return path, and tells nothing.
        double overheadOhmsPerKm = LEAST_OVERHEAD_OHMS_PER_KM_HZ * engine.number("basefreq");
        boolean overhead = ratingsA.length > 1 && ohmsPerKm(line, "xmatrix")[0] >= overheadOhmsPerKm;
        double[] ohmsPerKm = own.isEmpty()
                ? ohmsPerKm(line, "rmatrix")
                : own.stream().mapToDouble(Wire::ohmsPerKm).toArray();
        double firstA = Double.NaN;
        for (int conductor = 0; conductor < ratingsA.length; conductor++) {
            double ohms = ohmsPerKm[conductor];
            if (Double.isNaN(ratingsA[conductor]) && ohms >= LEAST_OHMS_PER_KM && ohms <= MOST_OHMS_PER_KM) {
                ratingsA[conductor] = (overhead ? OVERHEAD : CABLE).ratingA(ohms);
                firstA = Double.isNaN(firstA) ? ratingsA[conductor] : firstA;
            }
        }
        if (!Double.isNaN(firstA + ratingsA[0])) {
            estimated.add(line.name() + " (" + NominalVoltages.plain(firstA) + " A" + (overhead ? ", overhead)" : ")"));
        }
    }

    /** Of the line's conductors, without the return path that they share. NaN where the script is silent. */
    private double[] ohmsPerKm(Branch line, String matrix) {
        int conductors = line.conductors();
        engine.select(line.element());
        double[] triangle = Arrays.stream(engine.property(matrix).split("[\\[\\]|,\\s]+"))
                .filter(entry -> !entry.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        boolean openDssDefault = engine.number("r1") == 0.058 && engine.number("r0") == 0.1784;
        double perKm = openDssDefault
                ? Double.NaN
                : 1000 / TopologyBuilder.metresPerUnit(engine, script.lengthUnitOf(line.name()));
        double[] own = IntStream.range(0, conductors)
                .mapToDouble(row -> triangle[row * (row + 3) / 2])
                .toArray();
        int pairs = triangle.length - conductors;
        double shared = pairs == 0
                ? 0
                : (Arrays.stream(triangle).sum() - Arrays.stream(own).sum()) / pairs;
        return Arrays.stream(own).map(ohms -> (ohms - shared) * perKm).toArray();
    }

    /** NaN for what the engine fills in where the script gives no rating. */
    private static double stated(double normalA) {
        if (normalA == Script.STATED_400_A) {
            return ASSUMED_A;
        }
        return normalA > 0 && normalA != ASSUMED_A ? normalA : Double.NaN;
    }

    private static Map<String, Double> checked(Script script, FeederOptions options) {
        Map<String, Double> byLineCode = options.ratingsA();
        Map<String, Double> supplied = new HashMap<>();
        Problems problems = new Problems();
        List<String> known = script.engine().objects("linecode");
        for (String code : byLineCode.keySet().stream().sorted().toList()) {
            String name = code.toLowerCase(Locale.ROOT);
            supplied.put(name, byLineCode.get(code));
            if (!known.contains(name)) {
                problems.add(options.origins()
                        .lineCodes()
                        .getOrDefault(code, script.whole()::problem)
                        .problem(
                                "feeder.ratings_a names the line code '" + code + "', which this feeder does not have.",
                                Suggestions.remedy(code, known)));
            }
        }
        problems.throwIfAny();
        return supplied;
    }
}
