/* The empty FMU of fmu_step.py: the functions that a step calls, doing nothing. Its cost is all the master's. */
#include "fmi2Functions.h"

static int instance;

fmi2Component fmi2Instantiate(fmi2String, fmi2Type, fmi2String, fmi2String, const fmi2CallbackFunctions *, fmi2Boolean,
                              fmi2Boolean) {
    return &instance;
}

void fmi2FreeInstance(fmi2Component) {}

fmi2Status fmi2SetReal(fmi2Component, const fmi2ValueReference[], size_t, const fmi2Real[]) {
    return fmi2OK;
}

fmi2Status fmi2DoStep(fmi2Component, fmi2Real, fmi2Real, fmi2Boolean) {
    return fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component, const fmi2ValueReference[], size_t, fmi2Real[]) {
    return fmi2OK;
}
