package org.feedcap.report.internal.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes rows of values small enough for a page. */
final class CompactRows {
    private static final int UNKNOWN_BYTE = 255;
    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4};

    private CompactRows() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** At most so many items, evenly spread, with the first and the last among them. */
    static <T> List<T> thinned(List<T> items, int most) {
        if (items.size() <= most) {
            return items;
        }
        List<T> kept = new ArrayList<>();
        for (int i = 0; i < most; i++) {
            kept.add(items.get((int) Math.round(i * (items.size() - 1.0) / (most - 1))));
        }
        return kept;
    }

    /** To at most four decimals; null for what is not a finite number. */
    static @Nullable BigDecimal rounded(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(Math.round(value * POWERS_OF_TEN[decimals]), decimals)
                : null;
    }

    /** Leaves out the rows in which nothing is known. */
    static ObjectNode named(Map<String, float[]> rows) {
        ObjectNode node = object();
        for (Map.Entry<String, float[]> row : rows.entrySet()) {
            int decimals = row.getKey().endsWith("_pu") || row.getKey().endsWith("_price")
                    ? 4
                    : row.getKey().endsWith("_pct") ? 1 : 2;
            ArrayNode values = node.arrayNode();
            boolean known = false;
            for (float value : row.getValue()) {
                values.add(rounded(value, decimals));
                known |= Float.isFinite(value);
            }
            if (known) {
                node.set(row.getKey(), values);
            }
        }
        return node;
    }

    /** A byte for each value, in equal steps from the lowest to the highest; null if none is known. */
    static @Nullable ObjectNode packed(float[] values) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            if (value > Float.NEGATIVE_INFINITY) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        if (low > high) {
            return null;
        }
        float stepsPerUnit = high > low ? (UNKNOWN_BYTE - 1) / (high - low) : 0;
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            boolean known = values[i] > Float.NEGATIVE_INFINITY;
            bytes[i] = (byte) (known ? (int) ((values[i] - low) * stepsPerUnit + 0.5f) : UNKNOWN_BYTE);
        }
        return object().put("low", rounded(low, 4))
                .put("high", rounded(high, 4))
                .put("bytes", Base64.getEncoder().encodeToString(bytes));
    }
}
