package org.feedcap.fmu.internal.runtime;

import static org.feedcap.fmu.internal.runtime.ModelDefinition.LATEST_S;
import static org.feedcap.fmu.internal.runtime.ModelDefinition.TIME_REFERENCE;

import java.io.IOException;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;
import org.jspecify.annotations.Nullable;

/** One instance of an FMU: FMI's rules about modes, variables and time, for any model and both FMI versions. */
final class FmuInstance {
    // Masters round their clocks differently: some add up steps, some multiply, some count nanoseconds.
    private static final double CLOCK_SLACK_S = 1e-6;
    private static final double CLOCK_SLACK_SHARE = 1e-14;

    private final ModelDefinition definition;
    private final String token;
    private final boolean hasArrays;
    private final Variable[] variables;
    private final double[] values;
    private final FastAccess fastAccess;
    private InstanceState mode = InstanceState.INSTANTIATED;

    /** Made when first needed, and dropped when a parameter changes. */
    private @Nullable FmuModel model;

    FmuInstance(ModelDefinition definition, String token, int fmiVersion) {
        this.definition = definition;
        this.token = token;
        hasArrays = fmiVersion >= 3;
        variables = definition.byReference();
        variables[TIME_REFERENCE] = Variable.output("time", "s", -LATEST_S, LATEST_S, "");
        values = new double[variables.length];
        fastAccess = FastAccess.to(values, variables, hasArrays);
        reset();
    }

    void reset() {
        for (int reference = 0; reference < values.length; reference++) {
            values[reference] = variables[reference].start();
        }
        mode = InstanceState.INSTANTIATED;
        model = null;
    }

    void setStartTime(double timeS) {
        require(InstanceState.INSTANTIATED);
        checkBounds(TIME_REFERENCE, timeS);
        values[TIME_REFERENCE] = timeS;
    }

    void enterInitialization() {
        require(InstanceState.INSTANTIATED);
        mode = InstanceState.INITIALIZING;
    }

    void exitInitialization() {
        require(InstanceState.INITIALIZING);
        startedModel();
        mode = InstanceState.STEPPING;
    }

    void step(double timeS, double stepS) {
        require(InstanceState.STEPPING);
        double nowS = values[TIME_REFERENCE];
        if (!(Math.abs(timeS - nowS) <= CLOCK_SLACK_S + CLOCK_SLACK_SHARE * Math.abs(nowS))) {
            throw new RefusedCall("the step starts at " + timeS + " s, but this instance is at " + nowS + " s");
        }
        if (!(stepS > 0 && timeS + stepS <= LATEST_S)) {
            throw new RefusedCall("the step size must be above zero and end by " + LATEST_S + " s, but is " + stepS);
        }
        // Stays if the model throws, since it may have stopped halfway.
        mode = InstanceState.FAILED;
        startedModel().step(timeS, stepS);
        mode = InstanceState.STEPPING;
        values[TIME_REFERENCE] = timeS + stepS;
    }

    void terminate() {
        if (mode != InstanceState.FAILED) {
            require(InstanceState.STEPPING);
        }
        mode = InstanceState.TERMINATED;
    }

    /** Null outside the mode that it holds for. */
    @Nullable
    FastAccess fastAccess() {
        return mode == InstanceState.STEPPING ? fastAccess : null;
    }

    /** How many values a reference stands for: in FMI 3 a whole array, in FMI 2 always one. */
    int sizeOf(int reference, Type type) {
        if (reference < 0 || reference >= variables.length) {
            throw new RefusedCall("no variable has the value reference " + (reference & 0xffff_ffffL));
        }
        Variable variable = variables[reference];
        if (variable.type() != type) {
            throw new RefusedCall(nameOf(reference) + " is of type " + variable.type() + ", not " + type);
        }
        if (!hasArrays || !variable.isArray()) {
            return 1;
        }
        if (elementOf(reference) > 0) {
            throw new RefusedCall("no variable has the value reference " + reference);
        }
        return variable.length();
    }

    double get(int reference) {
        if (model == null && variables[reference].role() == Role.OUTPUT && reference != TIME_REFERENCE) {
            if (mode == InstanceState.INSTANTIATED) {
                throw new RefusedCall(nameOf(reference) + " has no value " + mode.when());
            }
            startedModel();
        }
        return values[reference];
    }

    /** Apart from {@link #set}, so that a call with one bad value among several changes nothing. */
    void checkSet(int reference, double value) {
        Role role = variables[reference].role();
        if (role == Role.OUTPUT) {
            throw new RefusedCall(nameOf(reference) + " is not an input or a parameter");
        }
        if (isRunning(mode) && (mode != InstanceState.STEPPING || role == Role.PARAMETER)) {
            throw new RefusedCall(nameOf(reference) + " cannot be set " + mode.when());
        }
        checkBounds(reference, value);
    }

    void set(int reference, double value) {
        values[reference] = value;
        if (mode != InstanceState.STEPPING) {
            model = null;
        }
    }

    byte[] save() throws IOException {
        double[] memory = isRunning(mode) ? SavedState.memoryOf(startedModel()) : new double[0];
        return new SavedState(mode, values, memory).toBytes(token);
    }

    SavedState read(byte[] bytes) throws IOException {
        SavedState state = SavedState.read(bytes, token);
        if (state.values().length != values.length) {
            throw new RefusedCall("the state does not fit this FMU's variables");
        }
        return state;
    }

    void restore(SavedState state) {
        // A master that rolls back every step would pay dearly for a new model each time.
        if (!isRunning(state.mode()) || !hasParametersOf(state)) {
            model = null;
        }
        mode = InstanceState.FAILED;
        System.arraycopy(state.values(), 0, values, 0, values.length);
        if (isRunning(state.mode())) {
            state.remind(startedModel());
            // A new model has written its initial outputs over the saved ones.
            System.arraycopy(state.values(), 0, values, 0, values.length);
        }
        mode = state.mode();
    }

    private boolean hasParametersOf(SavedState state) {
        for (int reference = 0; reference < values.length; reference++) {
            if (variables[reference].role() == Role.PARAMETER && values[reference] != state.values()[reference]) {
                return false;
            }
        }
        return true;
    }

    private FmuModel startedModel() {
        if (model == null) {
            model = FmuModels.start(definition, values);
        }
        return model;
    }

    private static boolean isRunning(InstanceState mode) {
        return mode != InstanceState.INSTANTIATED && mode != InstanceState.INITIALIZING;
    }

    private void require(InstanceState expected) {
        if (mode != expected) {
            throw new RefusedCall("this call is not allowed " + mode.when());
        }
    }

    private void checkBounds(int reference, double value) {
        Variable variable = variables[reference];
        if (!(value >= variable.min() && value <= variable.max())) {
            throw new RefusedCall(nameOf(reference) + " must be a finite number from " + variable.min() + " to "
                    + variable.max() + ", but is " + value);
        }
    }

    private String nameOf(int reference) {
        Variable variable = variables[reference];
        return variable.isArray() ? variable.elementName(elementOf(reference)) : variable.name();
    }

    private int elementOf(int reference) {
        return reference - definition.referenceOf(variables[reference].name());
    }
}
