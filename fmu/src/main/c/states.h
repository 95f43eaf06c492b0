/* The saved states that masters hold. A pointer from a master is trusted only if it is one of them, since some pass an
 * uninitialised one where the standard wants null. Safe from any thread. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

/* A saved state is its serialised form, and nothing else. */
typedef struct State {
    struct State *next;
    size_t size;
    char *bytes;
} State;

bool states_hold(const State *state);

/* Takes over the bytes and puts them in the given state, or in a new one if that is none. Null when out of memory. */
State *states_store(State *state, char *bytes, size_t size);

/* False if that is no state. */
bool states_free(State *state);
