/* FMI 3.0 for co-simulation, on the shared core. What this FMU does not offer is in fmi3_absent.c. */
#include "core.h"
#include "fmi3Functions.h"

static void write_log(const Logger *logger, const char *instanceName, Status status, const char *message) {
    ((fmi3LogMessageCallback)logger->callback)(logger->environment, (fmi3Status)status, "logStatusError", message);
}

/* Unlike FMI 2, this version forbids any message while logging is off, an error's too. */
static Logger logger_of(fmi3InstanceEnvironment environment, fmi3LogMessageCallback callback, fmi3Boolean on) {
    return (Logger){.write = write_log, .callback = (void (*)(void))callback, .environment = environment, .off = !on};
}

static fmi3Instance refuse_interface(const char *function, fmi3String name, Logger logger) {
    core_log(&logger, name, function, "this FMU is for co-simulation only");
    return NULL;
}

static fmi3Status command(fmi3Instance c, const char *function, Operation operation) {
    return (fmi3Status)core_command(c, function, operation, 0, 0);
}

const char *fmi3GetVersion(void) {
    return fmi3Version;
}

/* There is one category, so naming it is the same as naming none. */
fmi3Status fmi3SetDebugLogging(fmi3Instance c, fmi3Boolean on, size_t count, const fmi3String categories[]) {
    return (fmi3Status)core_switch_log(c, on);
}

fmi3Instance fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resourcePath,
                                         fmi3Boolean visible, fmi3Boolean loggingOn, fmi3Boolean eventModeUsed,
                                         fmi3Boolean earlyReturnAllowed, const fmi3ValueReference intermediate[],
                                         size_t intermediateCount, fmi3InstanceEnvironment environment,
                                         fmi3LogMessageCallback log, fmi3IntermediateUpdateCallback update) {
    Logger logger = logger_of(environment, log, loggingOn);
    if (eventModeUsed) {
        core_log(&logger, name, __func__, "this FMU has no event mode");
        return NULL;
    }
    return core_open(3, __func__, name, token, resourcePath, logger);
}

fmi3Instance fmi3InstantiateModelExchange(fmi3String name, fmi3String, fmi3String, fmi3Boolean, fmi3Boolean loggingOn,
                                          fmi3InstanceEnvironment environment, fmi3LogMessageCallback log) {
    return refuse_interface(__func__, name, logger_of(environment, log, loggingOn));
}

fmi3Instance fmi3InstantiateScheduledExecution(fmi3String name, fmi3String, fmi3String, fmi3Boolean,
                                               fmi3Boolean loggingOn, fmi3InstanceEnvironment environment,
                                               fmi3LogMessageCallback log, fmi3ClockUpdateCallback,
                                               fmi3LockPreemptionCallback, fmi3UnlockPreemptionCallback) {
    return refuse_interface(__func__, name, logger_of(environment, log, loggingOn));
}

void fmi3FreeInstance(fmi3Instance c) {
    core_close(c);
}

fmi3Status fmi3EnterInitializationMode(fmi3Instance c, fmi3Boolean hasTolerance, fmi3Float64 tolerance,
                                       fmi3Float64 startTime, fmi3Boolean hasStopTime, fmi3Float64 stopTime) {
    Status status = core_command(c, __func__, OP_SET_START_TIME, startTime, 0);
    return status == STATUS_OK ? command(c, __func__, OP_ENTER_INITIALIZATION) : (fmi3Status)status;
}

fmi3Status fmi3ExitInitializationMode(fmi3Instance c) {
    return command(c, __func__, OP_EXIT_INITIALIZATION);
}

fmi3Status fmi3Terminate(fmi3Instance c) {
    return command(c, __func__, OP_TERMINATE);
}

fmi3Status fmi3Reset(fmi3Instance c) {
    return command(c, __func__, OP_RESET);
}

fmi3Status fmi3DoStep(fmi3Instance c, fmi3Float64 time, fmi3Float64 step, fmi3Boolean noRollback,
                      fmi3Boolean *eventHandlingNeeded, fmi3Boolean *terminateSimulation, fmi3Boolean *earlyReturn,
                      fmi3Float64 *lastSuccessfulTime) {
    Status status = core_command(c, __func__, OP_STEP, time, step);
    if (eventHandlingNeeded)
        *eventHandlingNeeded = fmi3False;
    if (terminateSimulation)
        *terminateSimulation = fmi3False;
    if (earlyReturn)
        *earlyReturn = fmi3False;
    /* Read back, not added up here: arithmetic outside the core would raise the master's floating-point flags. */
    const uint32_t timeReference = 0;
    if (lastSuccessfulTime && status == STATUS_OK) {
        status = core_get(c, __func__, AS_DOUBLE, &timeReference, 1, lastSuccessfulTime, 1);
    }
    return (fmi3Status)status;
}

fmi3Status fmi3GetFloat64(fmi3Instance c, const fmi3ValueReference vr[], size_t n, fmi3Float64 values[], size_t count) {
    return (fmi3Status)core_get(c, __func__, AS_DOUBLE, vr, n, values, count);
}

fmi3Status fmi3GetInt32(fmi3Instance c, const fmi3ValueReference vr[], size_t n, fmi3Int32 values[], size_t count) {
    return (fmi3Status)core_get(c, __func__, AS_INT32, vr, n, values, count);
}

fmi3Status fmi3GetBoolean(fmi3Instance c, const fmi3ValueReference vr[], size_t n, fmi3Boolean values[], size_t count) {
    return (fmi3Status)core_get(c, __func__, AS_BOOL, vr, n, values, count);
}

fmi3Status fmi3SetFloat64(fmi3Instance c, const fmi3ValueReference vr[], size_t n, const fmi3Float64 values[],
                          size_t count) {
    return (fmi3Status)core_set(c, __func__, AS_DOUBLE, vr, n, values, count);
}

fmi3Status fmi3SetInt32(fmi3Instance c, const fmi3ValueReference vr[], size_t n, const fmi3Int32 values[],
                        size_t count) {
    return (fmi3Status)core_set(c, __func__, AS_INT32, vr, n, values, count);
}

fmi3Status fmi3SetBoolean(fmi3Instance c, const fmi3ValueReference vr[], size_t n, const fmi3Boolean values[],
                          size_t count) {
    return (fmi3Status)core_set(c, __func__, AS_BOOL, vr, n, values, count);
}

fmi3Status fmi3GetFMUState(fmi3Instance c, fmi3FMUState *state) {
    return (fmi3Status)core_save(c, __func__, (State **)state);
}

fmi3Status fmi3SetFMUState(fmi3Instance c, fmi3FMUState state) {
    return (fmi3Status)core_restore(c, __func__, state);
}

fmi3Status fmi3FreeFMUState(fmi3Instance c, fmi3FMUState *state) {
    return (fmi3Status)core_free_state(c, (State **)state);
}

fmi3Status fmi3SerializedFMUStateSize(fmi3Instance c, fmi3FMUState state, size_t *size) {
    return (fmi3Status)core_state_size(c, __func__, state, size);
}

fmi3Status fmi3SerializeFMUState(fmi3Instance c, fmi3FMUState state, fmi3Byte bytes[], size_t size) {
    return (fmi3Status)core_serialize(c, __func__, state, bytes, size);
}

fmi3Status fmi3DeserializeFMUState(fmi3Instance c, const fmi3Byte bytes[], size_t size, fmi3FMUState *state) {
    return (fmi3Status)core_deserialize(c, __func__, bytes, size, (State **)state);
}
