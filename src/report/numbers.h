/* Summary statistics, and how they are written. */
#pragma once

#include "report/model.h"

enum {
    NUMBER_SIZE = 64,
    SUMMARY_CELLS = 6
};

/* What too few values leave undefined is NAN. */
typedef struct {
    int n;
    double mean, sd, median, min, max;
} Summary;

/* Sorts the values. The standard deviation is the sample's, with n - 1. */
Summary summarise(double *values, int count);

/* Fills SUMMARY_CELLS cells, in the order of Summary, for data that have these decimals. */
void summary_cells(const Summary *summary, int decimals, Cell *cells);

/* These write into `buffer`, of NUMBER_SIZE, and give "" for NAN. A half is rounded away from zero.
 */
const char *number_rounded(char *buffer, double value, int decimals);
const char *number_unrounded(char *buffer, double value);

/* A quotient without the error of binary arithmetic, so that 3.3 / 1.1 reaches a limit of 3. */
double number_quotient(double dividend, double divisor);
