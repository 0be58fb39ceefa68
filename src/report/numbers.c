#include "report/numbers.h"

#include "base/median.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TRUSTED_DIGITS = 14
};

static const double powers[TRUSTED_DIGITS + 1] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};

Summary summarise(double *values, int count)
{
    if (!count)
        return (Summary){0, NAN, NAN, NAN, NAN, NAN};
    double median = sort_for_median(values, (size_t)count);
    long double sum = 0;
    for (int i = 0; i < count; i++)
        sum += values[i];
    double mean = (double)(sum / count);
    double squares = 0;
    for (int i = 0; i < count; i++)
        squares += (values[i] - mean) * (values[i] - mean);
    return (Summary){count,  mean,      count > 1 ? sqrt(squares / (count - 1)) : NAN,
                     median, values[0], values[count - 1]};
}

void summary_cells(const Summary *summary, int decimals, Cell *cells)
{
    cells[0] = cell_figure(CELL_N, summary->n, 0);
    cells[1] = cell_figure(CELL_MEAN, summary->mean, decimals + 1);
    cells[2] = cell_figure(CELL_SD, summary->sd, decimals + 2);
    cells[3] = cell_figure(CELL_MEDIAN, summary->median, decimals + 1);
    cells[4] = cell_figure(CELL_MIN, summary->min, decimals);
    cells[5] = cell_figure(CELL_MAX, summary->max, decimals);
}

/* By hand, since a report has some hundred thousand numbers and printf rounds 0.125 down. */
static const char *write_units(char *buffer, bool negative, guint64 units, int decimals)
{
    char *start = buffer + NUMBER_SIZE - 1;
    bool signed_ = negative && units;
    *start = '\0';
    for (int place = 0; units || place <= decimals; place++, units /= 10) {
        if (place == decimals && place)
            *--start = '.';
        *--start = (char)('0' + units % 10);
    }
    if (signed_)
        *--start = '-';
    return start;
}

const char *number_rounded(char *buffer, double value, int decimals)
{
    decimals = CLAMP(decimals, 0, TRUSTED_DIGITS);
    double units = fabs(value) * powers[decimals];
    if (isnan(value))
        return "";
    if (units >= powers[TRUSTED_DIGITS])
        return g_ascii_formatd(buffer, NUMBER_SIZE, "%.0f", value);
    /* A decimal half may lie just below the half in binary. */
    return write_units(buffer, value < 0, (guint64)(units + 0.5 + 1e-9), decimals);
}

const char *number_unrounded(char *buffer, double value)
{
    double size = fabs(value);
    if (isnan(value) || size == floor(size) || size >= powers[TRUSTED_DIGITS])
        return number_rounded(buffer, value, 0);
    int decimals = TRUSTED_DIGITS - 2;
    while (decimals && size * powers[decimals] >= powers[TRUSTED_DIGITS])
        decimals--;
    guint64 units = (guint64)llround(size * powers[decimals]);
    for (; decimals && units % 10 == 0; decimals--)
        units /= 10;
    return write_units(buffer, value < 0, units, decimals);
}

double number_quotient(double dividend, double divisor)
{
    return round(dividend / divisor * 1e9) / 1e9;
}
