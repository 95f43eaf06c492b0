package org.feedcap.fmu.internal.guest;

/** The kinds of model that the binary holds. */
final class Models {
    private Models() {}

    /** Makes a model from the parameters among the values, and writes its initial outputs there. */
    static Model start(Blueprint blueprint, double[] values) {
        return switch (blueprint.kind()) {
            case HouseholdVariables.KIND -> new HouseholdModel(blueprint, values);
            case FeederLayout.KIND -> new FeederModel(blueprint, values);
            case Playlist.KIND -> new PlayerModel(blueprint, values);
            default -> throw new Refusal("this binary holds no model of the kind '" + blueprint.kind() + "'");
        };
    }
}
