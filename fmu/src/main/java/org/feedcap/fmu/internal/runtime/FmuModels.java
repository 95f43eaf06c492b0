package org.feedcap.fmu.internal.runtime;

/** The kinds of model that the binary holds. */
final class FmuModels {
    private FmuModels() {}

    /** Makes a model from the parameters among the values, and writes its initial outputs there. */
    static FmuModel start(ModelDefinition definition, double[] values) {
        return switch (definition.kind()) {
            case HouseholdVariables.KIND -> new HouseholdModel(definition, values);
            case FeederLayout.KIND -> new FeederModel(definition, values);
            case Playlist.KIND -> new PlayerModel(definition, values);
            default -> throw new RefusedCall("this binary holds no model of the kind '" + definition.kind() + "'");
        };
    }
}
