/* For tests of input that must be refused. */
#pragma once

#include "unit.h"

#include "base/error.h"

#include <string.h>

/* Checks that `*error` has this code and names `cause`, and clears it. */
static inline void assert_refusal(const char *input, GError **error, ErrorCode code,
                                  const char *cause)
{
    if (!*error)
        fail_msg("%s was accepted", input);
    else if ((*error)->code != (int)code || !strstr((*error)->message, cause))
        fail_msg("%s: expected %d \"%s\", got %d %s", input, code, cause, (*error)->code,
                 (*error)->message);
    g_clear_error(error);
}
