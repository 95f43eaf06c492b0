package org.feedcap.fmu.internal.guest;

import static org.feedcap.fmu.internal.guest.Blueprint.LATEST_S;
import static org.feedcap.fmu.internal.guest.Blueprint.TIME_REFERENCE;

import java.io.IOException;
import org.feedcap.fmu.internal.guest.Variable.Role;
import org.feedcap.fmu.internal.guest.Variable.Type;
import org.jspecify.annotations.Nullable;

/** One instance of an FMU: FMI's rules about modes, variables and time, for any model and both FMI versions. */
final class Slave {
    // Masters round their clocks differently: some add up steps, some multiply, some count nanoseconds.
    private static final double CLOCK_SLACK_S = 1e-6;
    private static final double CLOCK_SLACK_SHARE = 1e-14;

    private final Blueprint blueprint;
    private final String token;
    private final boolean hasArrays;
    private final Variable[] variables;
    private final double[] values;
    private final Shortcut shortcut;
    private Mode mode = Mode.INSTANTIATED;

    /** Made when first needed, and dropped when a parameter changes. */
    private @Nullable Model model;

    Slave(Blueprint blueprint, String token, int fmiVersion) {
        this.blueprint = blueprint;
        this.token = token;
        hasArrays = fmiVersion >= 3;
        variables = blueprint.byReference();
        variables[TIME_REFERENCE] = Variable.output("time", "s", -LATEST_S, LATEST_S, "");
        values = new double[variables.length];
        shortcut = Shortcut.to(values, variables, hasArrays);
        reset();
    }

    void reset() {
        for (int reference = 0; reference < values.length; reference++) {
            values[reference] = variables[reference].start();
        }
        mode = Mode.INSTANTIATED;
        model = null;
    }

    void setStartTime(double timeS) {
        require(Mode.INSTANTIATED);
        checkBounds(TIME_REFERENCE, timeS);
        values[TIME_REFERENCE] = timeS;
    }

    void enterInitialization() {
        require(Mode.INSTANTIATED);
        mode = Mode.INITIALIZING;
    }

    void exitInitialization() {
        require(Mode.INITIALIZING);
        startedModel();
        mode = Mode.STEPPING;
    }

    void step(double timeS, double stepS) {
        require(Mode.STEPPING);
        double nowS = values[TIME_REFERENCE];
        if (!(Math.abs(timeS - nowS) <= CLOCK_SLACK_S + CLOCK_SLACK_SHARE * Math.abs(nowS))) {
            throw new Refusal("the step starts at " + timeS + " s, but this instance is at " + nowS + " s");
        }
        if (!(stepS > 0 && timeS + stepS <= LATEST_S)) {
            throw new Refusal("the step size must be above zero and end by " + LATEST_S + " s, but is " + stepS);
        }
        // Stays if the model throws, since it may have stopped halfway.
        mode = Mode.FAILED;
        startedModel().step(timeS, stepS);
        mode = Mode.STEPPING;
        values[TIME_REFERENCE] = timeS + stepS;
    }

    void terminate() {
        if (mode != Mode.FAILED) {
            require(Mode.STEPPING);
        }
        mode = Mode.TERMINATED;
    }

    /** Null outside the mode that it holds for. */
    @Nullable
    Shortcut shortcut() {
        return mode == Mode.STEPPING ? shortcut : null;
    }

    /** How many values a reference stands for: in FMI 3 a whole array, in FMI 2 always one. */
    int sizeOf(int reference, Type type) {
        if (reference < 0 || reference >= variables.length) {
            throw new Refusal("no variable has the value reference " + (reference & 0xffff_ffffL));
        }
        Variable variable = variables[reference];
        if (variable.type() != type) {
            throw new Refusal(nameOf(reference) + " is of type " + variable.type() + ", not " + type);
        }
        if (!hasArrays || !variable.isArray()) {
            return 1;
        }
        if (elementOf(reference) > 0) {
            throw new Refusal("no variable has the value reference " + reference);
        }
        return variable.length();
    }

    double get(int reference) {
        if (model == null && variables[reference].role() == Role.OUTPUT && reference != TIME_REFERENCE) {
            if (mode == Mode.INSTANTIATED) {
                throw new Refusal(nameOf(reference) + " has no value " + mode.when());
            }
            startedModel();
        }
        return values[reference];
    }

    /** Apart from {@link #set}, so that a call with one bad value among several changes nothing. */
    void checkSet(int reference, double value) {
        Role role = variables[reference].role();
        if (role == Role.OUTPUT) {
            throw new Refusal(nameOf(reference) + " is not an input or a parameter");
        }
        if (isRunning(mode) && (mode != Mode.STEPPING || role == Role.PARAMETER)) {
            throw new Refusal(nameOf(reference) + " cannot be set " + mode.when());
        }
        checkBounds(reference, value);
    }

    void set(int reference, double value) {
        values[reference] = value;
        if (mode != Mode.STEPPING) {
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
            throw new Refusal("the state does not fit this FMU's variables");
        }
        return state;
    }

    void restore(SavedState state) {
        // A master that rolls back every step would pay dearly for a new model each time.
        if (!isRunning(state.mode()) || !hasParametersOf(state)) {
            model = null;
        }
        mode = Mode.FAILED;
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

    private Model startedModel() {
        if (model == null) {
            model = Models.start(blueprint, values);
        }
        return model;
    }

    private static boolean isRunning(Mode mode) {
        return mode != Mode.INSTANTIATED && mode != Mode.INITIALIZING;
    }

    private void require(Mode expected) {
        if (mode != expected) {
            throw new Refusal("this call is not allowed " + mode.when());
        }
    }

    private void checkBounds(int reference, double value) {
        Variable variable = variables[reference];
        if (!(value >= variable.min() && value <= variable.max())) {
            throw new Refusal(nameOf(reference) + " must be a finite number from " + variable.min() + " to "
                    + variable.max() + ", but is " + value);
        }
    }

    private String nameOf(int reference) {
        Variable variable = variables[reference];
        return variable.isArray() ? variable.elementName(elementOf(reference)) : variable.name();
    }

    private int elementOf(int reference) {
        return reference - blueprint.referenceOf(variables[reference].name());
    }
}
