/* The one error convention: a function that can fail returns false or NULL and sets a GError of
 * this domain. The message is a sentence for the user that names the cause. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define CASEBOOK_ERROR (casebook_error_quark())
GQuark casebook_error_quark(void);

typedef enum {
    ERROR_FAILED,    /* a fault of the program or its machine */
    ERROR_INVALID,   /* bad input */
    ERROR_AMBIGUOUS, /* input with two readings */
    ERROR_TOO_LARGE, /* past a stated limit */
    ERROR_TOO_FAST,  /* past a stated rate */
    ERROR_NOT_FOUND,
    ERROR_DENIED,
    ERROR_LOCKED,      /* allowed, but the data is locked */
    ERROR_USAGE,       /* a command line that makes no sense */
    ERROR_UNAVAILABLE, /* the database does not answer; trying later may help */
    ERROR_COLLISION,   /* two transactions met; trying again at once may help */
} ErrorCode;

void error_set(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

static inline bool error_failed(void)
{
    return false;
}

/* Sets the error and is false: `return fail(error, ERROR_INVALID, "...");` */
#define fail(error, ...) (error_set(error, __VA_ARGS__), error_failed())
