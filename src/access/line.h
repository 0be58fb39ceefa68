/* The check on names that people type: of users, sites and tokens. */
#pragma once

#include "base/text.h"

/* Whether it is 1 to `longest` characters of UTF-8, none of them a control character. */
static inline bool text_is_line(const char *text, int longest)
{
    if (!text_given(text) || !g_utf8_validate(text, -1, NULL) || g_utf8_strlen(text, -1) > longest)
        return false;
    for (; *text; text++)
        if (g_ascii_iscntrl(*text))
            return false;
    return true;
}
