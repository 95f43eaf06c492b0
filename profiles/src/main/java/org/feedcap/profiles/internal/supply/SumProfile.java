package org.feedcap.profiles.internal.supply;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Profiles that are each scaled and clipped, then added. Forecasts of a plant or a pool are made from these. */
public record SumProfile(List<Term> terms) implements Profile {
    public record Term(Profile profile, double factor, double limit) {}

    public static SumProfile of(Stream<Profile> parts) {
        return new SumProfile(
                parts.map(part -> new Term(part, 1, Double.POSITIVE_INFINITY)).toList());
    }

    @Override
    public void fill(int firstStep, int count, double[] into) {
        Arrays.fill(into, 0, count, 0);
        double[] part = new double[count];
        for (Term term : terms) {
            term.profile().fill(firstStep, count, part);
            for (int i = 0; i < count; i++) {
                into[i] += Math.min(part[i] * term.factor(), term.limit());
            }
        }
    }

    @Override
    public int resolutionS() {
        return terms.stream()
                .mapToInt(term -> term.profile().resolutionS())
                .max()
                .orElse(0);
    }

    @Override
    public boolean generated() {
        return terms.stream().anyMatch(term -> term.profile().generated());
    }
}
