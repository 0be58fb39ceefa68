/* Each file of unit tests ends with UNIT_SUITE(cmocka_unit_test(a), cmocka_unit_test(b), ...). */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* cmocka's would hide the program's own fail(); tests use fail_msg. */
#undef fail
#undef fail_msg
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))

void unit_register(const char *file, const struct CMUnitTest *tests, size_t count);

#define UNIT_SUITE(...)                                                                            \
    __attribute__((constructor)) static void register_suite(void)                                  \
    {                                                                                              \
        static const struct CMUnitTest tests[] = {__VA_ARGS__};                                    \
        unit_register(__FILE__, tests, sizeof tests / sizeof *tests);                              \
    }
