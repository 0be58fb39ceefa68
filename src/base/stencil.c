#include "base/stencil.h"

#include <string.h>

static GPrivate stencils_of_thread = G_PRIVATE_INIT((GDestroyNotify)g_hash_table_unref);

static GHashTable *stencils(void)
{
    if (!g_private_get(&stencils_of_thread))
        g_private_set(&stencils_of_thread,
                      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_strfreev));
    return g_private_get(&stencils_of_thread);
}

void stencil_cut(const void *owner, const View *view, const char *template_name)
{
    g_autoptr(GString) html = g_string_new("");
    view_render(view, template_name, html);
    g_hash_table_insert(stencils(), (void *)owner, g_strsplit(html->str, STENCIL_HOLE, 0));
}

bool stencil_fill(const void *owner, const char *const *texts, size_t count, GString *html)
{
    char **pieces = g_hash_table_lookup(stencils(), owner);
    if (!pieces)
        return false;
    g_string_append(html, pieces[0]);
    for (size_t i = 0; pieces[i + 1]; i++) {
        const char *text = i < count ? texts[i] : "";
        g_autofree char *escaped = strpbrk(text, "&<>\"'") ? g_markup_escape_text(text, -1) : NULL;
        g_string_append(html, escaped ? escaped : text);
        g_string_append(html, pieces[i + 1]);
    }
    return true;
}
