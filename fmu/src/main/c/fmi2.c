/* FMI 2.0 for co-simulation, on the shared core. */
#include "core.h"
#include "fmi2Functions.h"

/* FMI 2 takes a message as a printf format in which '#' marks a variable, so both are doubled. The message is not
 * passed as an argument, because masters written in Python cannot read those. */
static void write_log(const Logger *logger, const char *instanceName, Status status, const char *message) {
    char escaped[1000];
    size_t length = 0;
    for (; *message && length + 2 < sizeof escaped; message++) {
        if (*message == '%' || *message == '#')
            escaped[length++] = *message;
        escaped[length++] = *message;
    }
    escaped[length] = '\0';
    ((fmi2CallbackLogger)logger->callback)(logger->environment, instanceName, (fmi2Status)status, "logStatusError",
                                           escaped);
}

static fmi2Status command(fmi2Component c, const char *function, Operation operation) {
    return (fmi2Status)core_command(c, function, operation, 0, 0);
}

static fmi2Status not_offered(fmi2Component c, const char *function) {
    return (fmi2Status)core_refuse(c, function, NOT_OFFERED);
}

const char *fmi2GetTypesPlatform(void) {
    return fmi2TypesPlatform;
}

const char *fmi2GetVersion(void) {
    return fmi2Version;
}

/* Errors are all that is ever logged, and those always are. */
fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t count, const fmi2String categories[]) {
    return c ? fmi2OK : fmi2Error;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String location,
                              const fmi2CallbackFunctions *functions, fmi2Boolean visible, fmi2Boolean loggingOn) {
    Logger logger = {.write = write_log};
    if (functions) {
        logger.callback = (void (*)(void))functions->logger;
        logger.environment = functions->componentEnvironment;
    }
    if (type != fmi2CoSimulation) {
        core_log(&logger, name, __func__, "this FMU is for co-simulation only");
        return NULL;
    }
    return core_open(2, __func__, name, guid, location, logger);
}

void fmi2FreeInstance(fmi2Component c) {
    core_close(c);
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean hasTolerance, fmi2Real tolerance, fmi2Real startTime,
                               fmi2Boolean hasStopTime, fmi2Real stopTime) {
    return (fmi2Status)core_command(c, __func__, OP_SET_START_TIME, startTime, 0);
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
    return command(c, __func__, OP_ENTER_INITIALIZATION);
}

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
    return command(c, __func__, OP_EXIT_INITIALIZATION);
}

fmi2Status fmi2Terminate(fmi2Component c) {
    return command(c, __func__, OP_TERMINATE);
}

fmi2Status fmi2Reset(fmi2Component c) {
    return command(c, __func__, OP_RESET);
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean noRollback) {
    return (fmi2Status)core_command(c, __func__, OP_STEP, time, step);
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference vr[], size_t n, fmi2Real values[]) {
    return (fmi2Status)core_get(c, __func__, AS_DOUBLE, vr, n, values, n);
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference vr[], size_t n, fmi2Integer values[]) {
    return (fmi2Status)core_get(c, __func__, AS_INT32, vr, n, values, n);
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference vr[], size_t n, fmi2Boolean values[]) {
    return (fmi2Status)core_get(c, __func__, AS_INT_BOOLEAN, vr, n, values, n);
}

fmi2Status fmi2GetString(fmi2Component c, const fmi2ValueReference vr[], size_t n, fmi2String values[]) {
    return (fmi2Status)core_absent_type(c, __func__, n);
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference vr[], size_t n, const fmi2Real values[]) {
    return (fmi2Status)core_set(c, __func__, AS_DOUBLE, vr, n, values, n);
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference vr[], size_t n, const fmi2Integer values[]) {
    return (fmi2Status)core_set(c, __func__, AS_INT32, vr, n, values, n);
}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference vr[], size_t n, const fmi2Boolean values[]) {
    return (fmi2Status)core_set(c, __func__, AS_INT_BOOLEAN, vr, n, values, n);
}

fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference vr[], size_t n, const fmi2String values[]) {
    return (fmi2Status)core_absent_type(c, __func__, n);
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
    return (fmi2Status)core_save(c, __func__, (State **)state);
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    return (fmi2Status)core_restore(c, __func__, state);
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    return (fmi2Status)core_free_state(c, (State **)state);
}

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate state, size_t *size) {
    return (fmi2Status)core_state_size(c, __func__, state, size);
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate state, fmi2Byte bytes[], size_t size) {
    return (fmi2Status)core_serialize(c, __func__, state, bytes, size);
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size, fmi2FMUstate *state) {
    return (fmi2Status)core_deserialize(c, __func__, bytes, size, (State **)state);
}

/* Masters look up every function of the standard, also those that they may not call. */

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference[], size_t, const fmi2ValueReference[],
                                        size_t, const fmi2Real[], fmi2Real[]) {
    return not_offered(c, __func__);
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference[], size_t, const fmi2Integer[],
                                       const fmi2Real[]) {
    return not_offered(c, __func__);
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference[], size_t, const fmi2Integer[],
                                        fmi2Real[]) {
    return not_offered(c, __func__);
}

fmi2Status fmi2CancelStep(fmi2Component c) {
    return not_offered(c, __func__);
}

/* A step is never pending or discarded, so there is no status to ask for; the standard's answer to that is "discard".
 */

fmi2Status fmi2GetStatus(fmi2Component, const fmi2StatusKind, fmi2Status *) {
    return fmi2Discard;
}

fmi2Status fmi2GetRealStatus(fmi2Component, const fmi2StatusKind, fmi2Real *) {
    return fmi2Discard;
}

fmi2Status fmi2GetIntegerStatus(fmi2Component, const fmi2StatusKind, fmi2Integer *) {
    return fmi2Discard;
}

fmi2Status fmi2GetBooleanStatus(fmi2Component, const fmi2StatusKind, fmi2Boolean *) {
    return fmi2Discard;
}

fmi2Status fmi2GetStringStatus(fmi2Component, const fmi2StatusKind, fmi2String *) {
    return fmi2Discard;
}
