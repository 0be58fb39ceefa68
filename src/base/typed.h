/* What the readers of numbers, dates and times share: one spelling of the input, and one way to
 * refuse it. */
#pragma once

#include "base/error.h"

enum {
    TYPED_SIZE = 80,   /* no number, date or time is this long */
    TYPED_QUOTED = 40, /* characters of the input that a message repeats */
};

/* Writes `text` as lower-case ASCII: full-width forms, dashes and ≤ ≥ become their plain
 * spellings, white space is trimmed and its runs become one blank, and any other character becomes
 * '?'. False if it does not fit. */
bool typed_fold(const char *text, char folded[TYPED_SIZE]);

/* The start of `text` in quotation marks, on one line, for a message. It lasts until the end of
 * the full expression: `printf("%s", typed_quote(text).text)`. */
typedef struct {
    char text[TYPED_QUOTED * 4 + 8];
} Quoted;
Quoted typed_quote(const char *text);

/* Sets an error whose message is the quoted `text`, a blank and the rest. */
void typed_error(GError **error, ErrorCode code, const char *text, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
#define typed_refuse(error, ...) (typed_error(error, __VA_ARGS__), error_failed())
