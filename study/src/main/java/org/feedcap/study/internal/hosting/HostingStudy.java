package org.feedcap.study.internal.hosting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feedcap.study.internal.casefile.FeedInCap;
import org.feedcap.study.internal.casefile.HostingSpec;
import org.feedcap.study.internal.grid.EngineCheck;
import org.feedcap.study.internal.homes.Settlement;
import org.feedcap.study.internal.limits.Reading;
import org.feedcap.study.internal.parallel.Effort;
import org.feedcap.study.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** Answers the hosting questions of a study's scenarios. A question that several of them share is searched once. */
public final class HostingStudy {
    /**
     * One scenario's answer.
     *
     * @param checks of the reduced engine at the sizes found, still to be compared with OpenDSS
     */
    public record Answer(Hosting hosting, List<EngineCheck> checks) {}

    private record Found(Capacity capacity, List<EngineCheck> checks) {}

    private final Workers workers;
    private final Effort effort;

    public HostingStudy(Workers workers, Effort effort) {
        this.workers = workers;
        this.effort = effort;
    }

    /** In the order of the subjects. */
    public List<Answer> answer(List<Subject> subjects) {
        Map<Object, Outcome> baselines = once(subjects, HostingStudy::baselineKey, effort.part(0.1), this::baseline);
        // A scenario's own question comes first, so that it is searched with that scenario's hints.
        List<Subject> questions = Stream.concat(
                        subjects.stream(), subjects.stream().map(HostingStudy::uncapped))
                .toList();
        Map<Object, Found> found = once(questions, HostingStudy::questionKey, effort.part(0.9), (subject, part) -> {
            Outcome baseline = Objects.requireNonNull(baselines.get(baselineKey(subject)));
            Search search = new Search(
                    new Trials(subject, baseline.breaches(), workers, part.openEnded(expectedPasses(subject.spec()))),
                    baseline);
            return new Found(search.run(), search.checks());
        });
        List<Answer> answers = new ArrayList<>();
        for (Subject subject : subjects) {
            Found own = Objects.requireNonNull(found.get(questionKey(subject)));
            Found uncapped = Objects.requireNonNull(found.get(questionKey(uncapped(subject))));
            List<Reading> existing =
                    Objects.requireNonNull(baselines.get(baselineKey(subject))).breaches();
            Hosting hosting = new Hosting(
                    subject.spec(),
                    own.capacity(),
                    uncapped.capacity(),
                    subject.settlement().existingKwp() + subject.grid().feeder().ownPvKwp(),
                    existing);
            answers.add(new Answer(hosting, own.checks()));
        }
        return answers;
    }

    private <T> Map<Object, T> once(
            List<Subject> subjects, Function<Subject, Object> key, Effort all, BiFunction<Subject, Effort, T> work) {
        Map<Object, Subject> distinct = new LinkedHashMap<>();
        subjects.forEach(subject -> distinct.putIfAbsent(key.apply(subject), subject));
        List<T> results = workers.map(List.copyOf(distinct.values()), subject -> {
            Effort part = all.part(1.0 / distinct.size());
            T result = work.apply(subject, part);
            part.finish();
            return result;
        });
        Map<Object, T> byKey = new HashMap<>();
        for (Object each : distinct.keySet()) {
            byKey.put(each, results.get(byKey.size()));
        }
        return byKey;
    }

    private Outcome baseline(Subject subject, Effort part) {
        Trials trials = new Trials(subject, List.of(), workers, part::advance);
        return trials.exactly(Trials.Attempt.whole(trials.baselineHomes()));
    }

    private static Subject uncapped(Subject subject) {
        HostingSpec.Method method = subject.spec().method() == HostingSpec.Method.ADOPTION
                ? HostingSpec.Method.ADOPTION
                : HostingSpec.Method.UNIFORM;
        return subject.asking(method, subject.settlement().withCap(new FeedInCap.None()));
    }

    /** About how many passes a search takes, for the progress bar. */
    public static double expectedPasses(@Nullable HostingSpec spec) {
        return spec == null
                ? 0
                : switch (spec.method()) {
                    case UNIFORM, SAFE_CAP -> 1.2;
                    case BEST_CAP, ADOPTION -> 12;
                };
    }

    private static Object baselineKey(Subject subject) {
        return List.of(subject.circumstances(), subject.settlement().baseline());
    }

    private static Object questionKey(Subject subject) {
        Settlement settlement = subject.settlement();
        Settlement anyCap = settlement.withCap(new FeedInCap.None());
        // Every size is a straight line in the kWp, so two points tell whether two settlements grow alike.
        Object homes =
                switch (subject.spec().method()) {
                    case UNIFORM -> List.of(settlement.uniform(1), settlement.uniform(2));
                    case BEST_CAP -> List.of(anyCap.uniform(1), anyCap.uniform(2));
                    case SAFE_CAP -> anyCap.asConfigured();
                    case ADOPTION -> settlement.asConfigured();
                };
        return List.of(subject.circumstances(), subject.spec(), homes);
    }
}
