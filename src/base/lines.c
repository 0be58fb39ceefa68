#include "base/lines.h"

#include "base/text.h"

static const char raw[] = "\\\t\r\n";
static const char escaped[] = "\\trn";

static void append_cell(GString *text, const char *cell)
{
    while (*cell) {
        size_t plain = strcspn(cell, raw);
        g_string_append_len(text, cell, (gssize)plain);
        cell += plain;
        if (*cell) {
            g_string_append_c(text, '\\');
            g_string_append_c(text, escaped[strchr(raw, *cell++) - raw]);
        }
    }
}

void lines_append(GString *text, const char *const *cells, size_t count)
{
    while (count > 1 && !text_given(cells[count - 1]))
        count--;
    for (size_t i = 0; i < count; i++) {
        append_cell(text, text_or(cells[i], ""));
        g_string_append_c(text, i + 1 < count ? '\t' : '\n');
    }
}

bool lines_next(char **text, const char **cells, size_t count)
{
    char *from = *text;
    if (!*from)
        return false;
    char *to = from;
    size_t found = 0;
    cells[found++] = to;
    for (; *from && *from != '\n'; from++) {
        const char *escape = *from == '\\' && from[1] ? strchr(escaped, from[1]) : NULL;
        if (escape) {
            *to++ = raw[escape - escaped];
            from++;
        } else if (*from == '\t') {
            *to++ = '\0';
            if (found < count)
                cells[found++] = to;
        } else {
            *to++ = *from;
        }
    }
    *text = *from ? from + 1 : from;
    *to = '\0';
    while (found < count)
        cells[found++] = "";
    return true;
}
