#include "refusal.h"

#include "base/decimal.h"

#include <gmp.h>

static void expect(const char *text, DecimalMark mark, const char *plain)
{
    g_autoptr(Arena) arena = arena_new();
    Quantity quantity;
    GError *error = NULL;
    if (!quantity_parse(text, mark, &quantity, &error))
        fail_msg("%s", error->message);
    assert_string_equal(quantity_format(arena, quantity), plain);
    assert_true(quantity_parse_plain(plain, &quantity));
    assert_string_equal(quantity_format(arena, quantity), plain);
}

static void refuse(const char *text, DecimalMark mark, ErrorCode code, const char *cause)
{
    Decimal number;
    GError *error = NULL;
    assert_false(decimal_parse(text, mark, &number, &error));
    assert_refusal(text, &error, code, cause);
}

static void numbers_are_read_as_typed(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {" 22.0\u00a0", "22.0"},
        {".5", "0.5"},
        {"5.", "5"},
        {"+5", "5"},
        {"007", "7"},
        {"12,5", "12.5"},
        {"1,5", "1.5"},
        {"0,800", "0.800"},
        {"1,234.5", "1234.5"},
        {"1.234,5", "1234.5"},
        {"1'234.5", "1234.5"},
        {"1,234,567", "1234567"},
        {"1234,567", "1234.567"},
        {"−9", "-9"},
        {"–1", "-1"},
        {"１２．５", "12.5"},
        {"-0", "0"},
        {"-0.0", "0.0"},
        {"<0.2", "<0.2"},
        {"< 0.2", "<0.2"},
        {"≤5", "<=5"},
        {"≥ 5", ">=5"},
        {">=5", ">=5"},
        {"=<5", "<=5"},
        {">-1", ">-1"},
        {"999999999999999999", "999999999999999999"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        for (DecimalMark mark = DECIMAL_MARK_EITHER; mark <= DECIMAL_MARK_COMMA; mark++)
            expect(cases[i][0], mark, cases[i][1]);
}

static void the_mark_settles_three_decimals(void **state G_GNUC_UNUSED)
{
    refuse("1,500", DECIMAL_MARK_EITHER, ERROR_AMBIGUOUS, "ambiguous. Write 1500 if");
    refuse("1,500", DECIMAL_MARK_EITHER, ERROR_AMBIGUOUS, "or 1.500 if");
    refuse("1.500", DECIMAL_MARK_COMMA, ERROR_AMBIGUOUS, "or 1,500 if");
    expect("1.500", DECIMAL_MARK_EITHER, "1.500");
    expect("1,500", DECIMAL_MARK_POINT, "1500");
    expect("1,500", DECIMAL_MARK_COMMA, "1.500");
}

static void other_text_is_refused_with_its_cause(void **state G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {"12abc", "letters"},
        {"A", "no digits"},
        {"1e3", "exponent"},
        {"NaN", "no digits"},
        {"0x10", "letters"},
        {"1.2.3", "one decimal mark"},
        {"1,23.4", "groups of three"},
        {"1'5", "groups of three"},
        {"12 5", "space"},
        {"", "Enter a number"},
        {".", "no digits"},
        {"-", "no digits"},
        {"--1", "other characters"},
        {"1-2", "other characters"},
        {"10²", "other characters"},
        {"<5", "< or >"},
        {"1000000000000000000", "too many"},
        {"0.000000000000000000001", "too many"},
        {"ééééééééééxxxxxxxxxxyyyyyyyyyyzzzzzzzzzzq", "z…\" is not"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        refuse(cases[i][0], DECIMAL_MARK_EITHER, ERROR_INVALID, cases[i][1]);
    static const char *const not_plain[] = {NULL, "", ".5", "5.", "+5", "07", "1,5", "-0", "5 "};
    for (size_t i = 0; i < G_N_ELEMENTS(not_plain); i++)
        assert_false(decimal_parse_plain(not_plain[i], &(Decimal){0}));
}

static Decimal random_decimal(GRand *random, mpq_t exact)
{
    Decimal number = {0, g_rand_int_range(random, 0, DECIMAL_MAX_SCALE + 1)};
    for (int left = g_rand_int_range(random, 0, DECIMAL_MAX_DIGITS + 1); left > 0; left--)
        number.units = number.units * 10 + g_rand_int_range(random, 0, 10);
    number.units *= g_rand_boolean(random) ? 1 : -1;
    mpz_set_si(mpq_numref(exact), number.units);
    mpz_ui_pow_ui(mpq_denref(exact), 10, (unsigned long)number.scale);
    mpq_canonicalize(exact);
    return number;
}

static void random_numbers_keep_their_value_and_order(void **state G_GNUC_UNUSED)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(30);
    g_autoptr(Arena) arena = arena_new();
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (int i = 0; i < 20000; i++) {
        Decimal a = random_decimal(random, x), b = random_decimal(random, y);
        assert_int_equal(decimal_compare(a, b), CLAMP(mpq_cmp(x, y), -1, 1));
        const char *plain = decimal_format(arena, a);
        double near = g_ascii_strtod(plain, NULL);
        assert_true(ABS(decimal_to_double(a) - near) <= ABS(near) * 1e-15);
        expect(plain, DECIMAL_MARK_EITHER, plain);
        expect(g_strdelimit(arena_strdup(arena, plain), ".", ','), DECIMAL_MARK_COMMA, plain);
    }
    mpq_clears(x, y, NULL);
    assert_int_equal(decimal_compare((Decimal){220, 1}, (Decimal){22, 0}), 0);
}

UNIT_SUITE(cmocka_unit_test(numbers_are_read_as_typed),
           cmocka_unit_test(the_mark_settles_three_decimals),
           cmocka_unit_test(other_text_is_refused_with_its_cause),
           cmocka_unit_test(random_numbers_keep_their_value_and_order))
