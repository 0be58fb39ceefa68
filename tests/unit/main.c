/* Runs every suite, or those whose file name contains the one argument. */
#include "unit.h"

#include <glib.h>
#include <string.h>

static struct {
    const char *file;
    const struct CMUnitTest *tests;
    size_t count;
} suites[128];
static size_t suite_count;

void unit_register(const char *file, const struct CMUnitTest *tests, size_t count)
{
    g_assert(suite_count < G_N_ELEMENTS(suites));
    suites[suite_count].file = file;
    suites[suite_count].tests = tests;
    suites[suite_count++].count = count;
}

int main(int argc, char **argv)
{
    int failed = 0;
    for (size_t i = 0; i < suite_count; i++)
        if (argc < 2 || strstr(suites[i].file, argv[1]))
            failed += _cmocka_run_group_tests(suites[i].file, suites[i].tests, suites[i].count,
                                              NULL, NULL);
    return failed > 0;
}
