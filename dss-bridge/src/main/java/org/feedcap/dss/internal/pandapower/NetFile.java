package org.feedcap.dss.internal.pandapower;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Problems;

/** The tables of a file that pandapower's {@code to_json} wrote, under the column names of version 3. */
final class NetFile {
    static final int MOST_BYTES = 200_000_000;
    static final int MOST_DEPTH = 100;

    private static final String SAVE = "Save the grid with pandapower.to_json(net, 'grid.json').";
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MOST_DEPTH)
                            .maxStringLength(MOST_BYTES)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Path file;
    private final JsonNode net;
    private final Problems problems = new Problems();
    private final Map<String, List<NetRow>> tables = new HashMap<>();

    NetFile(Path file) {
        this.file = file;
        JsonNode root = root();
        net = root.path("_class").asText().equals("pandapowerNet") ? content(root, "The net") : root;
        if (!isTable("bus")) {
            throw net.path("bus").has("vn_kv")
                    ? bad(0, "A pandapower older than 1.6 saved this grid.", "Load it in a newer one. " + SAVE)
                    : bad(0, "This JSON is no pandapower grid: it has no table of buses.", SAVE);
        }
    }

    Problems problems() {
        return problems;
    }

    void refuse(String cause, String remedy) {
        problems.add(file, 0, cause, remedy);
    }

    /** An entry of the net that is no table. A NumPy number comes wrapped. */
    JsonNode entry(String name) {
        JsonNode entry = net.path(name);
        return entry.has("_object") ? entry.path("_object") : entry;
    }

    List<String> tableNames() {
        return net.propertyStream().map(Map.Entry::getKey).filter(this::isTable).toList();
    }

    /** Of any table, also of one that has another layout than the elements'. */
    List<String> columns(String table) {
        return frame(table).path("columns").valueStream().map(JsonNode::asText).toList();
    }

    boolean isEmpty(String table) {
        JsonNode frame = frame(table);
        return frame.has("data")
                ? frame.path("data").isEmpty()
                : frame.valueStream().allMatch(JsonNode::isEmpty);
    }

    /** None if the file has no such table. */
    List<NetRow> rows(String table) {
        if (net.has(table) && !isTable(table)) {
            throw damaged(table);
        }
        return tables.computeIfAbsent(table, name -> isTable(name) ? read(name) : List.of());
    }

    /** A cell that holds JSON, as a text or as it is. What is neither is missing. */
    static JsonNode nested(JsonNode cell) {
        try {
            return cell.isTextual() ? JSON.readTree(cell.asText()) : cell;
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private boolean isTable(String name) {
        return net.path(name).path("_class").asText().endsWith("DataFrame");
    }

    private JsonNode root() {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw bad(
                        0,
                        String.format(Locale.ROOT, "The grid is past FeedCap's limit of %,d bytes.", MOST_BYTES),
                        "Save it without its profiles and results, or save a part of it with select_subnet.");
            }
            return JSON.readTree(file.toFile());
        } catch (JsonProcessingException e) {
            throw notJson(
                    "The file", e.getLocation() == null ? 0 : e.getLocation().getLineNr(), e);
        } catch (IOException e) {
            throw bad(0, "The file cannot be read as text.", "Check your rights to it. " + SAVE);
        }
    }

    private JsonNode content(JsonNode wrapper, String what) {
        JsonNode content = wrapper.path("_object");
        try {
            return content.isTextual() ? JSON.readTree(content.asText()) : content;
        } catch (JsonProcessingException e) {
            throw notJson(what, 0, e);
        }
    }

    private JsonNode frame(String table) {
        return content(net.path(table), "The table '" + table + "'");
    }

    private List<NetRow> read(String table) {
        JsonNode frame = frame(table);
        JsonNode columns = frame.path("columns");
        JsonNode index = frame.path("index");
        JsonNode data = frame.path("data");
        if (!columns.isArray() || !index.isArray() || !data.isArray() || index.size() != data.size()) {
            throw damaged(table);
        }
        Map<String, Integer> places = new HashMap<>();
        for (int place = 0; place < columns.size(); place++) {
            places.put(currentName(columns.get(place).asText()), place);
        }
        List<NetRow> rows = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (int at = 0; at < data.size(); at++) {
            if (data.get(at).size() != columns.size()) {
                throw damaged(table);
            }
            NetRow row = new NetRow(this, table, index.get(at).asLong(), places, data.get(at));
            if (!index.get(at).canConvertToExactIntegral() || !seen.add(row.index())) {
                refuse(
                        "The table '" + table + "' has an index that is repeated or is no whole number, at place " + at
                                + ".",
                        "Give every row a whole number of its own, as create_continuous_elements_index does.");
            }
            rows.add(row);
        }
        return rows;
    }

    /** Version 1 had other words for the taps and the short-circuit voltage. */
    private static String currentName(String column) {
        return column.startsWith("tp_") || column.startsWith("vsc")
                ? column.replace("tp_", "tap_")
                        .replace("_st_", "_step_")
                        .replace("_mid", "_neutral")
                        .replace("vsc", "vk")
                : column;
    }

    private BadInputException damaged(String table) {
        return bad(0, "The table '" + table + "' is damaged: its columns, index and data do not fit together.", SAVE);
    }

    private BadInputException notJson(String what, int line, JsonProcessingException e) {
        return bad(
                Math.max(0, line),
                what
                        + (e instanceof StreamConstraintsException
                                ? " is past FeedCap's limit of " + MOST_DEPTH
                                        + " levels of nesting, or has a number or key of absurd length."
                                : " is not valid JSON: it is cut off, edited or encrypted."),
                SAVE);
    }

    private BadInputException bad(int line, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), line, cause, remedy));
    }
}
