package org.feedcap.dss.internal.pandapower;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.feedcap.input.BadInputException;
import org.feedcap.powerflow.internal.model.Topology.Point;

/**
 * A pandapower grid as an OpenDSS model.
 *
 * @param points by bus
 * @param notes what was assumed or left out
 */
public record TranslatedNet(List<Command> commands, Map<String, Point> points, List<String> notes) {
    /** Begins the Generators that stand for storage: they have their power in a snapshot, and none over time. */
    public static final String STORAGE_PREFIX = "generator.storage_";

    public static final String MASTER = "master.dss";
    public static final String COORDINATES = "coordinates.csv";

    private static final int HEAD_BYTES = 256;

    /** The origin is pandapower's table, index and name, or empty. */
    public record Command(String text, String origin) {}

    /** Whether the file is JSON, by its start or its name. No OpenDSS script begins with a brace. */
    public static boolean isMeantBy(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            return head.matches("(?s)[\\s\\x00\\x80-\\xff]*\\{.*")
                    || file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /**
     * Reads and translates the file.
     *
     * @throws BadInputException with every element that is wrong or cannot be represented
     */
    public static TranslatedNet of(Path file) {
        return new NetTranslator(file).translate();
    }

    /** pandapower does not say. Degrees lie close together and far from zero, and the units of a sketch do not. */
    public boolean geographic() {
        DoubleSummaryStatistics x =
                points.values().stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y =
                points.values().stream().mapToDouble(Point::y).summaryStatistics();
        return Math.abs(x.getAverage()) < 180
                && Math.abs(y.getAverage()) < 80
                && Math.hypot(x.getAverage(), y.getAverage()) > 10
                && Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin()) < 2;
    }

    /** The lines of {@link #MASTER}, which solves the grid as it stands. */
    public List<String> script() {
        List<String> lines = new ArrayList<>(List.of("! Translated from pandapower by FeedCap."));
        notes.forEach(note -> lines.add("! " + note));
        commands.forEach(each -> lines.add(each.text() + (each.origin().isEmpty() ? "" : "  ! " + each.origin())));
        if (!points.isEmpty()) {
            lines.add((geographic() ? "LatLongCoords " : "BusCoords ") + COORDINATES);
        }
        lines.addAll(List.of("Set Tolerance=0.000001 MaxIterations=100", "Solve"));
        return lines;
    }

    /** The lines of {@link #COORDINATES}. */
    public List<String> coordinates() {
        String format = geographic() ? "%1$s,%3$s,%2$s" : "%s,%s,%s";
        return points.entrySet().stream()
                .map(bus -> ScriptDraft.filled(
                        format, bus.getKey(), bus.getValue().x(), bus.getValue().y()))
                .toList();
    }
}
