package org.feedcap.dss.internal.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.feedcap.powerflow.internal.model.Topology.Point;

/** Where the script puts its buses. Its files are found while it compiles, but read only for a map. */
public final class Coordinates {
    private static final List<String> SET_BUS_XY = List.of("bus", "x", "y");

    private final List<Consumer<Map<String, Point>>> steps = new ArrayList<>();
    private boolean geographic;

    /**
     * By lower-case bus. A later command overrides an earlier one, and a row that is no bus and two numbers is none.
     */
    public Map<String, Point> read() {
        Map<String, Point> points = new HashMap<>();
        steps.forEach(step -> step.accept(points));
        return points;
    }

    /** Whether x and y are longitude and latitude. */
    public boolean geographic() {
        return geographic;
    }

    void addFile(Path file, boolean latitudeFirst) {
        geographic = latitudeFirst;
        steps.add(points -> {
            for (String line : linesOf(file)) {
                // A spreadsheet with decimal commas separates by semicolons.
                List<Argument> row = Argument.split(
                        line.contains(";") ? line.replace(',', '.').replace(';', ',') : line);
                if (row.size() >= 3) {
                    String first = row.get(1).value();
                    String second = row.get(2).value();
                    put(points, row.get(0).value(), latitudeFirst ? second : first, latitudeFirst ? first : second);
                }
            }
        });
    }

    void addAll(Map<String, Point> known, boolean inDegrees) {
        geographic = inDegrees;
        steps.add(points -> points.putAll(known));
    }

    void addBus(List<Argument> arguments) {
        String[] values = {"", "", ""};
        int place = -1;
        for (Argument argument : arguments) {
            String name = argument.name().toLowerCase(Locale.ROOT);
            place = name.isEmpty() ? place + 1 : SET_BUS_XY.indexOf(name.startsWith("b") ? "bus" : name);
            if (place >= 0 && place < values.length) {
                values[place] = argument.value();
            }
        }
        steps.add(points -> put(points, values[0], values[1], values[2]));
    }

    void clear() {
        steps.clear();
        geographic = false;
    }

    /** A finished study does not fail for its map's sake. */
    private static List<String> linesOf(Path file) {
        try {
            return ScriptText.read(file).lines().toList();
        } catch (CommandError unreadable) {
            return List.of();
        }
    }

    private static void put(Map<String, Point> points, String bus, String x, String y) {
        double east = number(x);
        double north = number(y);
        if (Double.isFinite(east) && Double.isFinite(north)) {
            points.put(bus.toLowerCase(Locale.ROOT), new Point(east, north));
        }
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException heading) {
            return Double.NaN;
        }
    }
}
