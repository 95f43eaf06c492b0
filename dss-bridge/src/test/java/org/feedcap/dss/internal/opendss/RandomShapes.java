package org.feedcap.dss.internal.opendss;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes load shapes in every form that OpenDSS reads. Their interval is the step, so a mean is also a sample. */
final class RandomShapes {
    /** Every short shape has repeated by then, so it is the same whether it starts with the year or the period. */
    static final int CYCLE_STEPS = 12;

    static final int DAY_S = 86_400;

    /** The tables that the shapes name. */
    final Map<String, byte[]> files = new LinkedHashMap<>();

    private final Dice dice;
    private final int stepS;
    private final StringBuilder lines;
    private int count;

    RandomShapes(Dice dice, int stepS, StringBuilder lines) {
        this.dice = dice;
        this.stepS = stepS;
        this.lines = lines;
    }

    /** Defines shapes, and returns the properties that name them. Actual ones are as large as {@code actual}. */
    String properties(double least, double most, double actual) {
        StringBuilder properties = new StringBuilder();
        for (String kind : dice.oneOf("daily yearly duty", "duty yearly daily").split(" ")) {
            if (dice.percent(40)) {
                boolean isActual = actual > 0 && dice.percent(25);
                double scale = isActual ? actual : 1;
                properties.append(' ').append(kind).append('=').append(define(least * scale, most * scale, isActual));
            }
        }
        return properties.toString();
    }

    private String define(double least, double most, boolean actual) {
        String name = "s" + count++;
        int points = stepS == DAY_S && dice.percent(50) ? 365 : Integer.parseInt(dice.oneOf("1", "3", "4", "6", "12"));
        String values = dice.numbers(points, least, most);
        String reactive = dice.numbers(points, 0, most / 2).replaceFirst("^\\S+", dice.oneOf("0", "0.1"));
        String form = stepS == 60 && dice.percent(30)
                ? "npts=4 interval=0 hour=[0 0.05 0.12 0.2] mult=[" + dice.numbers(4, least, most) + "]"
                        + dice.maybe(30, " interpolation=edge qmult=[0.1 0.3 0.2 0.1]")
                : "npts=" + points + " "
                        + dice.oneOf("sinterval=" + stepS, "minterval=" + stepS / 60, "interval=(" + stepS + " 3600 /)")
                        + " " + table(name, values, reactive);
        lines.append("New LoadShape." + name + " " + form + (actual ? " useactual=yes" : "") + "\n");
        return name;
    }

    private String table(String name, String values, String reactive) {
        String[] rows = values.split(" ");
        String[] second = reactive.split(" ");
        String pairs = IntStream.range(0, rows.length)
                .mapToObj(row -> rows[row] + "," + second[row])
                .collect(Collectors.joining("\n"));
        return switch (dice.below(9)) {
            case 0 -> "mult=(file=" + text(name, String.join("\n", rows)) + ")";
            case 1 -> "csvfile=" + text(name, String.join("\n", rows));
            case 2 -> "pqcsvfile=" + text(name, pairs);
            case 3 -> "mult=(file=" + text(name, "p,q\n" + pairs) + " col=1 header=yes)";
            case 4 -> dice.oneOf("sngfile=%s", "mult=(sngfile=%s)").replace("%s", floats(name, rows));
            case 5 -> "pmult=[" + values + "]\n~ qmult=[" + reactive + "]";
            default -> "mult=[" + values + "]";
        };
    }

    private String text(String name, String rows) {
        files.put(name + ".csv", (rows + "\n").getBytes(StandardCharsets.UTF_8));
        return name + ".csv";
    }

    private String floats(String name, String[] rows) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * rows.length).order(ByteOrder.LITTLE_ENDIAN);
        for (String row : rows) {
            bytes.putFloat(Float.parseFloat(row));
        }
        files.put(name + ".sng", bytes.array());
        return name + ".sng";
    }
}
