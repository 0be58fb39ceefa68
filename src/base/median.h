/* The median of some numbers. */
#pragma once

#include <stddef.h>

/* Sorts the values, of which there must be at least one. */
double sort_for_median(double *values, size_t count);
