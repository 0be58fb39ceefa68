/* Exact decimal numbers that remember their written precision: 22.0 stays 22.0. */
#pragma once

#include "base/arena.h"

enum {
    DECIMAL_MAX_DIGITS = 18, /* significant digits */
    DECIMAL_MAX_SCALE = 20,  /* digits after the point */
};

/* The number is units / 10^scale. */
typedef struct {
    gint64 units;
    int scale;
} Decimal;

typedef enum {
    /* A point or a comma; refuses 1,500, which has two readings. 1.500 is one and a half. */
    DECIMAL_MARK_EITHER,
    DECIMAL_MARK_POINT, /* 1,500 is fifteen hundred; 12,5 is still twelve and a half */
    DECIMAL_MARK_COMMA, /* 1,500 is one and a half; 1.500 is refused as ambiguous */
} DecimalMark;

/* Reads a number as people type it. The error is ERROR_AMBIGUOUS or ERROR_INVALID. */
bool decimal_parse(const char *text, DecimalMark mark, Decimal *number, GError **error);

/* Reads only what decimal_format writes, quickly. NULL and "" are not numbers. */
bool decimal_parse_plain(const char *text, Decimal *number);

/* With a decimal point, a digit before it, no grouping and all the decimals that were given. */
const char *decimal_format(Arena *arena, Decimal number);

/* Negative, zero or positive; 22.0 equals 22. */
int decimal_compare(Decimal a, Decimal b);

/* For statistics and drawing only. */
double decimal_to_double(Decimal number);

typedef enum {
    BOUND_EXACT,
    BOUND_BELOW,    /* <  */
    BOUND_AT_MOST,  /* <= */
    BOUND_AT_LEAST, /* >= */
    BOUND_ABOVE,    /* >  */
} Bound;

/* "<", "<=" and so on; "" for BOUND_EXACT. */
const char *bound_sign(Bound bound);

/* A number, or a limit of measurement such as <0.2. */
typedef struct {
    Bound bound;
    Decimal number;
} Quantity;

bool quantity_parse(const char *text, DecimalMark mark, Quantity *quantity, GError **error);
bool quantity_parse_plain(const char *text, Quantity *quantity);
const char *quantity_format(Arena *arena, Quantity quantity);
