/* The one door into the Java side. */
#pragma once
#include "core.h"

typedef struct {
    Operation operation;
    int32_t handle;
    int32_t kind;     /* the ValueType of a get or set; the FMI version of an open */
    const void *keys; /* value references; the token of an open */
    int32_t keyCount;
    void *data; /* doubles of a get or set; the bytes of a model or a state */
    int32_t dataCount;
    double timeS;
    double stepS;
} Call;

typedef struct {
    Status status;
    int32_t handle; /* of an open */
    char *bytes;    /* a saved state or the cause of a failure, with a zero after it; the caller frees it */
    size_t size;
} Reply;

/* Safe from any thread. Leaves the caller's floating-point state as it was. */
Reply runtime_call(const Call *call);
