#include "states.h"

#include <stdlib.h>

#include "host.h"

static HostLock lock = HOST_LOCK_INIT;
static State *states;

/* The link that points to the state, or the null at the end of the list. */
static State **link_to(const State *state) {
    State **link = &states;
    while (*link && *link != state)
        link = &(*link)->next;
    return link;
}

static void unlink_and_free(State **link) {
    State *state = *link;
    *link = state->next;
    free(state->bytes);
    free(state);
}

bool states_hold(const State *state) {
    host_lock(&lock);
    bool held = *link_to(state) != NULL;
    host_unlock(&lock);
    return held;
}

State *states_store(State *state, char *bytes, size_t size) {
    host_lock(&lock);
    if (state && *link_to(state)) {
        free(state->bytes);
        *state = (State){.next = state->next, .size = size, .bytes = bytes};
    } else if ((state = malloc(sizeof(State)))) {
        *state = (State){.next = states, .size = size, .bytes = bytes};
        states = state;
    } else {
        free(bytes);
    }
    host_unlock(&lock);
    return state;
}

bool states_free(State *state) {
    host_lock(&lock);
    State **link = link_to(state);
    bool held = *link != NULL;
    if (held)
        unlink_and_free(link);
    host_unlock(&lock);
    return held;
}

__attribute__((destructor)) static void free_what_masters_forgot(void) {
    if (!host_try_lock(&lock))
        return;
    while (states)
        unlink_and_free(&states);
    host_unlock(&lock);
}
