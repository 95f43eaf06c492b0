package org.feedcap.dss.internal.pandapower;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Map;

/** One element of a pandapower table. A bad cell is reported once, and reading goes on, so that all are found. */
final class NetRow {
    private static final int LONGEST_QUOTE = 60;
    private static final double LARGEST = 1e12;

    private final NetFile net;
    private final String table;
    private final long index;
    private final Map<String, Integer> columns;
    private final JsonNode cells;
    private boolean refused;

    NetRow(NetFile net, String table, long index, Map<String, Integer> columns, JsonNode cells) {
        this.net = net;
        this.table = table;
        this.index = index;
        this.columns = columns;
        this.cells = cells;
    }

    String table() {
        return table;
    }

    long index() {
        return index;
    }

    /** Such as "line 12". */
    String place() {
        return table + " " + index;
    }

    /** Such as "line_12": a name that OpenDSS takes. */
    String id() {
        return table + "_" + index;
    }

    /** The place, and the name if there is one. */
    String label() {
        return place() + (text("name").isEmpty() ? "" : " " + quoted("name"));
    }

    String quoted(String column) {
        String text = text(column).replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    void refuse(String cause, String remedy) {
        refused = true;
        net.refuse(label() + ": " + cause, remedy);
    }

    /** Checks a relation between cells, unless one of them was bad already. */
    void require(boolean holds, String cause, String remedy) {
        if (!holds && !refused) {
            refuse(cause, remedy);
        }
    }

    boolean hasColumn(String column) {
        return columns.containsKey(column);
    }

    JsonNode cell(String column) {
        Integer place = columns.get(column);
        return place == null ? MissingNode.getInstance() : cells.path(place);
    }

    boolean has(String column) {
        JsonNode cell = cell(column);
        return !cell.isMissingNode() && !cell.isNull() && !cell.asText().equalsIgnoreCase("nan");
    }

    String text(String column) {
        return has(column) ? cell(column).asText().strip() : "";
    }

    boolean inService() {
        return flag("in_service", true);
    }

    boolean flag(String column, boolean otherwise) {
        if (!has(column)) {
            return otherwise;
        }
        if (!cell(column).isBoolean() && !cell(column).isNumber()) {
            refuseCell(column, "True or False");
        }
        return cell(column).asBoolean();
    }

    double number(String column) {
        JsonNode cell = cell(column);
        if (!cell.isNumber() || !(Math.abs(cell.asDouble()) < LARGEST)) {
            refuseCell(column, "a number");
            return 1;
        }
        return cell.asDouble();
    }

    double number(String column, double otherwise) {
        return has(column) ? number(column) : otherwise;
    }

    double positive(String column) {
        double value = number(column);
        if (value <= 0) {
            refuseCell(column, "a number above zero");
            return 1;
        }
        return value;
    }

    double positive(String column, double otherwise) {
        return has(column) ? positive(column) : otherwise;
    }

    /** A power in kW, kvar or kVA from its column in MW, Mvar or MVA, or from version 1's column. */
    double kilo(String column) {
        return hasColumn(oldName(column)) ? number(oldName(column)) : 1000 * number(column);
    }

    double kilo(String column, double otherwise) {
        return has(column) || has(oldName(column)) ? kilo(column) : otherwise;
    }

    private static String oldName(String column) {
        return column.replaceFirst("_m(w|var|va)$", "_k$1");
    }

    private void refuseCell(String column, String wanted) {
        refuse(
                column + " is " + (has(column) ? quoted(column) : "missing") + ".",
                "Set net." + table + ".at[" + index + ", '" + column + "'] to " + wanted + ".");
    }
}
