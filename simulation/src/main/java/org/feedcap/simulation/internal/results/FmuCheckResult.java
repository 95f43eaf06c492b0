package org.feedcap.simulation.internal.results;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the imported FMUs of one or more households behaved. A part is null if it never happened.
 *
 * @param cap export above the feed-in cap
 * @param balance power that comes from nowhere or goes nowhere
 * @param warnings that the FMU gave itself
 */
public record FmuCheckResult(@Nullable Occurrences cap, @Nullable Occurrences balance, @Nullable Occurrences warnings) {
    /**
     * How often something happened, and its worst case; the earliest among equals.
     *
     * @param steps summed over the households
     * @param worstKw 0 for a warning
     * @param message empty but for a warning
     */
    public record Occurrences(
            long steps, int households, double worstKw, String household, OffsetDateTime when, String message) {}

    /** Empty if none of these households is an imported FMU. */
    public static Optional<FmuCheckResult> of(List<HouseholdResult> households) {
        return households.stream()
                .flatMap(household -> Stream.ofNullable(household.fmuCheck()))
                .reduce((a, b) ->
                        new FmuCheckResult(sum(a.cap, b.cap), sum(a.balance, b.balance), sum(a.warnings, b.warnings)));
    }

    private static @Nullable Occurrences sum(@Nullable Occurrences a, @Nullable Occurrences b) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        Occurrences worst = b.worstKw > a.worstKw || (b.worstKw == a.worstKw && b.when.isBefore(a.when)) ? b : a;
        return new Occurrences(
                a.steps + b.steps,
                a.households + b.households,
                worst.worstKw,
                worst.household,
                worst.when,
                worst.message);
    }
}
