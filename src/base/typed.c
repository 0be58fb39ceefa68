#include "base/typed.h"

#include <string.h>

static char fold_character(gunichar c)
{
    if (c >= 0xFF01 && c <= 0xFF5E) /* the full-width copy of ASCII */
        c -= 0xFF01 - '!';
    if (g_unichar_isspace(c))
        return ' ';
    if (c < 0x80)
        return g_ascii_tolower((char)c);
    if (c == 0x2212 || g_unichar_type(c) == G_UNICODE_DASH_PUNCTUATION)
        return c == 0x301C ? '~' : '-';
    return c == 0x2019 ? '\'' : '?';
}

bool typed_fold(const char *text, char folded[TYPED_SIZE])
{
    size_t length = 0;
    bool gap = false;
    for (; text && *text; text = g_utf8_next_char(text)) {
        gunichar c = (guchar)*text < 0x80 ? (gunichar)*text : g_utf8_get_char(text);
        if (c >= 0x80 && g_unichar_type(c) == G_UNICODE_FORMAT)
            continue; /* invisible marks that come with pasted text */
        char plain = fold_character(c);
        if (plain == ' ') {
            gap = length > 0;
            continue;
        }
        if (length + 4 > TYPED_SIZE)
            return false;
        if (gap)
            folded[length++] = ' ';
        gap = false;
        bool at_most = c == 0x2264 || c == 0x2266 || c == 0x2A7D;
        if (at_most || c == 0x2265 || c == 0x2267 || c == 0x2A7E) {
            folded[length++] = at_most ? '<' : '>';
            plain = '=';
        }
        folded[length++] = plain;
    }
    folded[length] = '\0';
    return true;
}

Quoted typed_quote(const char *text)
{
    Quoted quoted = {"\""};
    char *end = quoted.text + 1;
    text = text ? text : "";
    while (g_ascii_isspace(*text))
        text++;
    for (int count = 0; *text && count < TYPED_QUOTED; count++, text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        end += g_unichar_to_utf8(g_unichar_iscntrl(c) ? ' ' : c, end);
    }
    while (end[-1] == ' ')
        end--;
    g_stpcpy(end, *text ? "…\"" : "\"");
    return quoted;
}

void typed_error(GError **error, ErrorCode code, const char *text, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *rest = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    error_set(error, code, "%s %s", typed_quote(text).text, rest);
}
