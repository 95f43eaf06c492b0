package org.feedcap.report.internal.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.feedcap.powerflow.internal.model.Topology;
import org.feedcap.simulation.internal.results.Headroom;
import org.feedcap.simulation.internal.results.HeadroomResult;
import org.feedcap.simulation.internal.results.StudyResult;
import org.jspecify.annotations.Nullable;

/** Headroom in the summary, in {@code hosting_households.csv} and as GeoJSON. */
public final class HeadroomFields {
    private HeadroomFields() {}

    static ObjectNode summary(HeadroomResult headroom) {
        return ResultFields.object()
                .put("headroom_min_kwp", headroom.least().kwp())
                .put("headroom_median_kwp", headroom.medianKwp())
                .put("headroom_max_kwp", headroom.most().kwp())
                .put("headroom_median_at_least", headroom.medianAtLeast())
                .put("headroom_max_at_least", headroom.most().atLeast())
                .put("nameplate_median_kwp", ResultFields.known(headroom.nameplateMedianKwp()))
                .put("gain_over_nameplate", ResultFields.known(headroom.gainOverNameplate()));
    }

    /** By the household's name, in the feeder's order. */
    public static Map<String, ObjectNode> byHousehold(HeadroomResult headroom) {
        Map<String, ObjectNode> rows = new LinkedHashMap<>();
        for (Headroom found : headroom.households()) {
            Headroom nameplate =
                    headroom.nameplate().isEmpty() ? null : headroom.nameplate().get(rows.size());
            rows.put(
                    found.household(),
                    ResultFields.object()
                            .put("household", found.household())
                            .put("bus", found.bus())
                            .put("headroom_kwp", found.kwp())
                            .put("at_least", found.atLeast())
                            .<ObjectNode>setAll(ResultFields.binding(found.binding()))
                            .put("headroom_curtailed_share", ResultFields.known(found.curtailedShare()))
                            .put("nameplate_kwp", nameplate == null ? null : nameplate.kwp())
                            .put("nameplate_at_least", nameplate == null ? null : nameplate.atLeast()));
        }
        return rows;
    }

    /** One point for each household, scenario and run; empty unless a feeder has coordinates on the globe. */
    public static Optional<ObjectNode> geoJson(StudyResult result) {
        List<ObjectNode> features = ResultTables.byRun(result, (start, run) -> Stream.ofNullable(run.hosting())
                .flatMap(hosting -> Stream.ofNullable(hosting.headroom()))
                .filter(headroom -> headroom.households().stream().anyMatch(found -> found.onGlobe() != null))
                .flatMap(headroom -> {
                    Map<String, ObjectNode> rows = byHousehold(headroom);
                    return headroom.households().stream()
                            .map(found -> feature(found.onGlobe(), start.get().setAll(rows.get(found.household()))));
                }));
        ObjectNode collection = ResultFields.object().put("type", "FeatureCollection");
        collection.putArray("features").addAll(features);
        return features.isEmpty() ? Optional.empty() : Optional.of(collection);
    }

    /** RFC 7946 puts the longitude first, and gives a feature without a place a null geometry. */
    private static ObjectNode feature(Topology.@Nullable Point at, ObjectNode properties) {
        ObjectNode feature = ResultFields.object().put("type", "Feature").putNull("geometry");
        if (at != null) {
            feature.putObject("geometry")
                    .put("type", "Point")
                    .putArray("coordinates")
                    .add(at.x())
                    .add(at.y());
        }
        return feature.set("properties", properties);
    }
}
