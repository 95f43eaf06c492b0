package org.feedcap.study.internal.batch;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feedcap.input.internal.Problems;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.Case;
import org.feedcap.scenario.internal.model.FeederSpec;
import org.feedcap.scenario.internal.model.HouseholdRules;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.simulation.internal.population.PopulationBuilder;
import org.feedcap.study.internal.wiring.Grids;
import org.jspecify.annotations.Nullable;

/** Finds every file that a case may read, without reading its series. */
final class CaseInputs {
    private final Set<Path> files = new LinkedHashSet<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private CaseInputs() {}

    /** Absolute paths, the case file first. A pattern counts with all its matches; a feeder has to be compiled. */
    static List<Path> of(Case studied) {
        CaseInputs inputs = new CaseInputs();
        inputs.collect(studied.file());
        try (Grids grids = new Grids()) {
            for (Scenario scenario : studied.scenarios()) {
                inputs.collect(scenario);
                FeederSpec spec = scenario.feeder();
                Feeder feeder = spec == null ? null : grids.feeder(spec, scenario);
                inputs.collect(feeder == null ? null : feeder.files());
                inputs.collect(scenario.householdRules().files());
                Problems problems = new Problems();
                inputs.collect(PopulationBuilder.households(scenario, feeder, problems, note -> {}));
                problems.throwIfAny();
            }
        }
        return List.copyOf(inputs.files);
    }

    /** Walks the case's records, so that a new key that names a file cannot be forgotten here. */
    private void collect(@Nullable Object value) {
        if (value instanceof Path file) {
            files.add(file.toAbsolutePath());
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresent(this::collect);
        } else if (value instanceof Map<?, ?> map) {
            map.values().forEach(this::collect);
        } else if (value instanceof Collection<?> items && seen.add(items)) {
            items.forEach(this::collect);
        } else if (value instanceof Record && !(value instanceof HouseholdRules) && seen.add(value)) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                collect(read(component, value));
            }
        }
    }

    private static @Nullable Object read(RecordComponent component, Object owner) {
        try {
            component.getAccessor().setAccessible(true);
            return component.getAccessor().invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
