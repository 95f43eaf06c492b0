#include "core.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "resources.h"
#include "runtime.h"
#include "states.h"

struct Instance {
    int32_t handle;
    Logger logger;
    char name[];
};

/* FMI4j formats a message into 1,000 bytes without checking its length. */
enum { MESSAGE_BYTES = 480, MAX_COUNT = INT32_MAX / sizeof(double) };

#define NO_MEMORY "out of memory"
#define NO_STATE "that is not a state of this FMU, or it has been freed"
#define NULL_ARGUMENT "an argument is null"

void core_log(const Logger *logger, const char *instanceName, const char *function, const char *cause) {
    char message[MESSAGE_BYTES];
    snprintf(message, sizeof message, "%s: %s", function, cause);
    if (logger->callback && !logger->off)
        logger->write(logger, instanceName ? instanceName : "", STATUS_ERROR, message);
}

Status core_switch_log(Instance *instance, bool on) {
    if (!instance)
        return STATUS_ERROR;
    instance->logger.off = !on;
    return STATUS_OK;
}

Status core_refuse(Instance *instance, const char *function, const char *cause) {
    if (instance)
        core_log(&instance->logger, instance->name, function, cause);
    return STATUS_ERROR;
}

/* The logger is called once the lock is released, so it may call back into the FMU. */
static Reply ask(Instance *instance, const char *function, Call call) {
    if (!instance)
        return (Reply){.status = STATUS_ERROR};
    call.handle = instance->handle;
    Reply reply = runtime_call(&call);
    if (reply.status != STATUS_OK) {
        const char *cause = reply.status == STATUS_FATAL ? NO_MEMORY "; no instance can go on" : reply.bytes;
        core_refuse(instance, function, cause);
        free(reply.bytes);
        reply.bytes = NULL;
    }
    return reply;
}

Instance *core_open(int fmiVersion, const char *function, const char *name, const char *token, const char *location,
                    Logger logger) {
    if (!name)
        name = "";
    if (!token)
        token = "";
    Instance *instance = malloc(sizeof(Instance) + strlen(name) + 1);
    if (!instance) {
        core_log(&logger, name, function, NO_MEMORY);
        return NULL;
    }
    *instance = (Instance){.logger = logger};
    strcpy(instance->name, name);

    size_t size = 0;
    char *model = resources_read_model(location, &size);
    Reply reply = {.status = STATUS_ERROR};
    if (model) {
        reply = ask(instance, function,
                    (Call){.operation = OP_OPEN,
                           .kind = fmiVersion,
                           .keys = token,
                           .keyCount = (int32_t)strlen(token),
                           .data = model,
                           .dataCount = (int32_t)size});
    } else {
        core_refuse(instance, function,
                    "resources/" MODEL_FILE " is neither at the resource location nor beside the binaries; "
                    "unpack the whole FMU");
    }
    free(model);
    if (reply.status != STATUS_OK) {
        free(instance);
        return NULL;
    }
    instance->handle = reply.handle;
    return instance;
}

void core_close(Instance *instance) {
    if (instance)
        free(runtime_call(&(Call){.operation = OP_CLOSE, .handle = instance->handle}).bytes);
    free(instance);
}

Status core_command(Instance *instance, const char *function, Operation operation, double timeS, double stepS) {
    return ask(instance, function, (Call){.operation = operation, .timeS = timeS, .stepS = stepS}).status;
}

static double decode(Encoding encoding, const void *values, size_t i) {
    if (encoding == AS_BOOL)
        return ((const bool *)values)[i];
    int32_t value = ((const int32_t *)values)[i];
    /* FMI4j passes a boolean as one byte, with whatever lies after it. */
    return encoding == AS_INT32 ? value : (value & 0xff) != 0;
}

static void encode(Encoding encoding, void *values, size_t i, double value) {
    if (encoding == AS_BOOL) {
        ((bool *)values)[i] = value != 0;
    } else {
        ((int32_t *)values)[i] = (int32_t)value;
    }
}

/* The Java side holds every value as a double. */
static Status transfer(Instance *instance, const char *function, Operation operation, Encoding encoding,
                       const uint32_t *references, size_t referenceCount, void *values, size_t valueCount) {
    if (referenceCount == 0)
        return instance ? STATUS_OK : STATUS_ERROR;
    if (!references || !values)
        return core_refuse(instance, function, NULL_ARGUMENT);
    if (referenceCount > MAX_COUNT || valueCount > MAX_COUNT)
        return core_refuse(instance, function, "too many values");
    Call call = {.operation = operation,
                 .kind = TYPE_REAL,
                 .keys = references,
                 .keyCount = (int32_t)referenceCount,
                 .data = values,
                 .dataCount = (int32_t)valueCount};
    if (encoding == AS_DOUBLE)
        return ask(instance, function, call).status;

    double *doubles = calloc(valueCount + 1, sizeof(double));
    if (!doubles)
        return core_refuse(instance, function, NO_MEMORY);
    call.kind = encoding == AS_INT32 ? TYPE_INTEGER : TYPE_BOOLEAN;
    call.data = doubles;
    for (size_t i = 0; operation == OP_SET && i < valueCount; i++)
        doubles[i] = decode(encoding, values, i);
    Status status = ask(instance, function, call).status;
    for (size_t i = 0; operation == OP_GET && i < valueCount; i++)
        encode(encoding, values, i, doubles[i]);
    free(doubles);
    return status;
}

Status core_get(Instance *instance, const char *function, Encoding encoding, const uint32_t *references,
                size_t referenceCount, void *values, size_t valueCount) {
    return transfer(instance, function, OP_GET, encoding, references, referenceCount, values, valueCount);
}

Status core_set(Instance *instance, const char *function, Encoding encoding, const uint32_t *references,
                size_t referenceCount, const void *values, size_t valueCount) {
    return transfer(instance, function, OP_SET, encoding, references, referenceCount, (void *)values, valueCount);
}

Status core_absent_type(Instance *instance, const char *function, size_t referenceCount) {
    if (instance && referenceCount == 0)
        return STATUS_OK;
    return core_refuse(instance, function, "this FMU has no variable of that type");
}

/* Takes over the bytes. A state that is passed in again is overwritten, as the standard asks of saving. */
static Status store(Instance *instance, const char *function, char *bytes, size_t size, State **state) {
    *state = states_store(*state, bytes, size);
    return *state ? STATUS_OK : core_refuse(instance, function, NO_MEMORY);
}

Status core_save(Instance *instance, const char *function, State **state) {
    if (!state)
        return core_refuse(instance, function, NULL_ARGUMENT);
    Reply reply = ask(instance, function, (Call){.operation = OP_SAVE});
    return reply.status == STATUS_OK ? store(instance, function, reply.bytes, reply.size, state) : reply.status;
}

Status core_restore(Instance *instance, const char *function, const State *state) {
    if (!states_hold(state))
        return core_refuse(instance, function, NO_STATE);
    Call call = {.operation = OP_RESTORE, .data = state->bytes, .dataCount = (int32_t)state->size};
    return ask(instance, function, call).status;
}

Status core_free_state(Instance *instance, State **state) {
    if (state && states_free(*state))
        *state = NULL;
    return instance ? STATUS_OK : STATUS_ERROR;
}

Status core_state_size(Instance *instance, const char *function, const State *state, size_t *size) {
    if (!instance || !size)
        return core_refuse(instance, function, NULL_ARGUMENT);
    if (!states_hold(state))
        return core_refuse(instance, function, NO_STATE);
    *size = state->size;
    return STATUS_OK;
}

Status core_serialize(Instance *instance, const char *function, const State *state, void *bytes, size_t size) {
    if (!instance || !bytes)
        return core_refuse(instance, function, NULL_ARGUMENT);
    if (!states_hold(state))
        return core_refuse(instance, function, NO_STATE);
    if (size < state->size)
        return core_refuse(instance, function, "the buffer is smaller than the state");
    memcpy(bytes, state->bytes, state->size);
    return STATUS_OK;
}

Status core_deserialize(Instance *instance, const char *function, const void *bytes, size_t size, State **state) {
    if (!bytes || !state)
        return core_refuse(instance, function, NULL_ARGUMENT);
    if (size > MAX_COUNT)
        return core_refuse(instance, function, "this is too large to be a state of this FMU");
    Call check = {.operation = OP_CHECK_STATE, .data = (void *)bytes, .dataCount = (int32_t)size};
    Status status = ask(instance, function, check).status;
    if (status != STATUS_OK)
        return status;
    char *copy = malloc(size);
    if (!copy)
        return core_refuse(instance, function, NO_MEMORY);
    /* Here the state is only an output: whatever the master's variable pointed to stays as it is. */
    *state = NULL;
    return store(instance, function, memcpy(copy, bytes, size), size, state);
}
