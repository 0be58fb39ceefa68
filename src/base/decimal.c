#include "base/decimal.h"

#include "base/typed.h"

#include <string.h>

#define DIGITS "0123456789"
#define UNITS_LIMIT G_GINT64_CONSTANT(1000000000000000000) /* 10^DECIMAL_MAX_DIGITS */

const char *bound_sign(Bound bound)
{
    static const char *const signs[] = {
        [BOUND_EXACT] = "",      [BOUND_BELOW] = "<", [BOUND_AT_MOST] = "<=",
        [BOUND_AT_LEAST] = ">=", [BOUND_ABOVE] = ">",
    };
    return signs[bound];
}

/* Gathers the digits of `body`; those after `point` are decimals. False if there are too many. */
static bool gather(const char *body, const char *point, bool negative, Decimal *number)
{
    Decimal sum = {0, 0};
    for (; *body; body++) {
        if (!g_ascii_isdigit(*body))
            continue;
        if (sum.units >= UNITS_LIMIT / 10)
            return false;
        sum.units = sum.units * 10 + (*body - '0');
        if (point && body > point && ++sum.scale > DECIMAL_MAX_SCALE)
            return false;
    }
    *number = (Decimal){negative ? -sum.units : sum.units, sum.scale};
    return true;
}

/* Whether the text before `end` is thousands in groups, as in 12,345,678. */
static bool is_grouped(const char *body, const char *end)
{
    size_t first = strspn(body, DIGITS);
    if (first < 1 || first > 3 || *body == '0')
        return false;
    const char *at = body + first;
    while (at < end && *at == body[first] && strspn(at + 1, DIGITS) == 3)
        at += 4;
    return at == end;
}

/* Finds the decimal mark among the separators of `body`; NULL for a whole number. */
static bool find_point(const char *text, const char *body, DecimalMark mark, const char **point,
                       GError **error)
{
    const char *first = body + strspn(body, DIGITS), *end = body + strlen(body), *last = end;
    *point = NULL;
    if (first == end)
        return true;
    while (g_ascii_isdigit(*--last))
        ;
    bool may_group = is_grouped(body, end);
    if (first == last && *first != '\'') {
        if (may_group && *first == ',' && mark == DECIMAL_MARK_POINT)
            return true;
        if (may_group && mark == (*first == ',' ? DECIMAL_MARK_EITHER : DECIMAL_MARK_COMMA)) {
            int whole = (int)(first - body);
            return typed_refuse(error, ERROR_AMBIGUOUS, text,
                                "is ambiguous. Write %.*s%s if the %s separates thousands, or "
                                "%.*s%c%s if it is the decimal mark.",
                                whole, body, first + 1, *first == ',' ? "comma" : "point", whole,
                                body, *first == ',' ? '.' : ',', first + 1);
        }
        *point = first;
    } else if (*last != *first && *last != '\'' && is_grouped(body, last)) {
        *point = last;
    } else if (!may_group) {
        return typed_refuse(error, ERROR_INVALID, text,
                            "is not a number: it can have only one decimal mark, and thousands "
                            "come in groups of three digits.");
    }
    return true;
}

static const char *stray_cause(const char *body, const char *stray)
{
    if (!strpbrk(body, DIGITS))
        return "it has no digits. Enter a number such as 12 or 4.5";
    if (*stray == '<' || *stray == '>')
        return "a sign such as < or > cannot be used here";
    if (*stray == 'e' && stray > body && stray[1] && strchr(DIGITS "+-", stray[1]))
        return "exponents are not accepted. Write out all the digits";
    if (*stray == ' ' && g_ascii_isdigit(stray[1]))
        return "it has a space between digits. Enter one number without spaces";
    if (strpbrk(stray, "abcdefghijklmnopqrstuvwxyz"))
        return "it has letters in it. Enter only the number, without a unit";
    return "it has other characters than digits and a decimal mark. Enter one number only";
}

static bool parse_folded(const char *text, const char *body, DecimalMark mark, Decimal *number,
                         GError **error)
{
    bool negative = *body == '-';
    body += negative || *body == '+';
    body += *body == ' ';
    const char *stray = body + strspn(body, DIGITS ".,'"), *point = NULL;
    if (*stray || !strpbrk(body, DIGITS))
        return typed_refuse(error, ERROR_INVALID, text, "is not a number: %s.",
                            stray_cause(body, stray));
    if (!find_point(text, body, mark, &point, error))
        return false;
    return gather(body, point, negative, number) ||
           typed_refuse(error, ERROR_INVALID, text,
                        "has too many digits: a number can have %d, and %d decimal places.",
                        DECIMAL_MAX_DIGITS, DECIMAL_MAX_SCALE);
}

static bool fold(const char *text, char folded[TYPED_SIZE], GError **error)
{
    if (!typed_fold(text, folded))
        return typed_refuse(error, ERROR_INVALID, text, "is too long to be a number.");
    return *folded || fail(error, ERROR_INVALID, "Enter a number.");
}

bool decimal_parse(const char *text, DecimalMark mark, Decimal *number, GError **error)
{
    char folded[TYPED_SIZE];
    return fold(text, folded, error) && parse_folded(text, folded, mark, number, error);
}

bool decimal_parse_plain(const char *text, Decimal *number)
{
    if (!text)
        return false;
    const char *body = text + (*text == '-'), *at = body, *point = NULL;
    while (g_ascii_isdigit(*at))
        at++;
    if (at == body || (*body == '0' && at - body > 1))
        return false;
    if (*at == '.' && g_ascii_isdigit(at[1]))
        for (point = at++; g_ascii_isdigit(*at);)
            at++;
    Decimal read;
    if (*at || !gather(body, point, body > text, &read) || (body > text && !read.units))
        return false;
    *number = read;
    return true;
}

const char *quantity_format(Arena *arena, Quantity quantity)
{
    Decimal number = quantity.number;
    g_assert(number.scale >= 0 && number.scale < TYPED_SIZE / 2);
    char buffer[TYPED_SIZE], *end = buffer + sizeof buffer, *at = end;
    guint64 rest = number.units < 0 ? -(guint64)number.units : (guint64)number.units;
    for (int place = 0; rest || place <= number.scale; place++, rest /= 10) {
        if (place && place == number.scale)
            *--at = '.';
        *--at = (char)('0' + rest % 10);
    }
    if (number.units < 0)
        *--at = '-';
    const char *sign = bound_sign(quantity.bound);
    for (size_t i = strlen(sign); i > 0; i--)
        *--at = sign[i - 1];
    return arena_strndup(arena, at, (size_t)(end - at));
}

const char *decimal_format(Arena *arena, Decimal number)
{
    return quantity_format(arena, (Quantity){BOUND_EXACT, number});
}

int decimal_compare(Decimal a, Decimal b)
{
    /* What overflows on the way to the other's scale is the larger in size. */
    for (gint64 more; a.scale < b.scale; a.scale++, a.units = more)
        if (__builtin_mul_overflow(a.units, 10, &more))
            return a.units < 0 ? -1 : 1;
    for (gint64 more; b.scale < a.scale; b.scale++, b.units = more)
        if (__builtin_mul_overflow(b.units, 10, &more))
            return b.units < 0 ? 1 : -1;
    return (a.units > b.units) - (a.units < b.units);
}

double decimal_to_double(Decimal number)
{
    double divisor = 1; /* exact up to 10^22 */
    for (int i = 0; i < number.scale; i++)
        divisor *= 10;
    return (double)number.units / divisor;
}

static Bound take_bound(const char **text)
{
    char sign = **text;
    if (sign != '<' && sign != '>')
        return BOUND_EXACT;
    bool or_equal = (*text)[1] == '=';
    *text += 1 + or_equal;
    if (sign == '<')
        return or_equal ? BOUND_AT_MOST : BOUND_BELOW;
    return or_equal ? BOUND_AT_LEAST : BOUND_ABOVE;
}

bool quantity_parse(const char *text, DecimalMark mark, Quantity *quantity, GError **error)
{
    char folded[TYPED_SIZE];
    if (!fold(text, folded, error))
        return false;
    if (folded[0] == '=' && (folded[1] == '<' || folded[1] == '>')) {
        folded[0] = folded[1];
        folded[1] = '=';
    }
    const char *body = folded;
    Bound bound = take_bound(&body);
    if (!parse_folded(text, body + (*body == ' '), mark, &quantity->number, error))
        return false;
    quantity->bound = bound;
    return true;
}

bool quantity_parse_plain(const char *text, Quantity *quantity)
{
    if (!text)
        return false;
    Bound bound = take_bound(&text);
    if (!decimal_parse_plain(text, &quantity->number))
        return false;
    quantity->bound = bound;
    return true;
}
