#include "web/entry/queue.h"

#include "base/text.h"
#include "web/entry/common.h"
#include "web/entry/pages.h"
#include "web/params.h"
#include "web/url.h"

enum {
    PAGE_SIZE = 50,
    MAX_AGE_DAYS = 36500
};

static const Choice ages[] = {CHOICE("1", "1 day or more"),
                              CHOICE("7", "7 days or more"),
                              CHOICE("30", "30 days or more"),
                              {0}};
static const Choice lists[] = {CHOICE("open", "Open"),
                               CHOICE("overridden", "Overrides to review"),
                               CHOICE("resolved", "Resolved"),
                               {0}};

EditFilter queue_filter(const Request *request)
{
    gint64 age = text_to_count(request_query(request, "age"), 0);
    return (EditFilter){.study = request->study->id,
                        .sites = request_chosen_sites(request),
                        .unmasked = request_is_unmasked(request),
                        .state =
                            lists[choice_position(lists, request_query(request, "state"), 0)].code,
                        .form = request_query(request, "form"),
                        .visit = request_query(request, "visit"),
                        .kind = request_query(request, "kind"),
                        .older_than_days = (int)MIN(age, MAX_AGE_DAYS),
                        .after = text_to_count(request_query(request, "after"), 0),
                        .before = text_to_count(request_query(request, "before"), 0),
                        .limit = PAGE_SIZE + 1};
}

const char *queue_url(const Request *request, gint64 edit_id, const char *name, const char *text)
{
    static const char *const kept[] = {"state", "site", "form", "visit", "kind", "age"};
    Arena *arena = request->arena;
    GString *query = arena_string(arena);
    for (size_t i = 0; i < G_N_ELEMENTS(kept); i++)
        if (!text_equal(kept[i], name))
            params_append(query, kept[i], request_query(request, kept[i]));
    params_append(query, name, text);
    const char *edit = edit_id ? arena_printf(arena, "/%" G_GINT64_FORMAT, edit_id) : "";
    return url_study(request,
                     arena_printf(arena, "/edits%s%s%s", edit, query->len ? "?" : "", query->str));
}

static void add_filters(const Page *page, const EditFilter *filter)
{
    const Request *request = page->request;
    View *view = page->view;
    view_set(view, "STATE", filter->state);
    for (const Choice *list = lists; list->code; list++)
        view_option(view, "LIST", queue_url(request, 0, "state", list->code), list->label,
                    queue_url(request, 0, "state", filter->state));
    view_site_options(request, view, MAY_READ, request_query(request, "site"));
    EACH (const Form, form, request->study->forms)
        view_option(view, "FORM", form->id, form->title, filter->form);
    EACH (const Visit, visit, request->study->visits)
        view_option(view, "VISIT_OPTION", visit->id,
                    arena_printf(request->arena, "%s %s", visit->id, visit->name), filter->visit);
    for (const Choice *age = ages; age->code; age++)
        view_option(view, "AGE_OPTION", age->code, age->label, request_query(request, "age"));
    if (filter->sites && filter->sites->len == 1)
        view_set_optional(view, "ONE_SITE", filter->sites->pdata[0]);
    else
        view_show(view, "MANY_SITES", true);
}

static void add_counts(const Page *page, const EditFilter *filter)
{
    const Request *request = page->request;
    gint64 counts[KIND_COUNT];
    store_edit_counts(request->db, request->arena, filter, counts);
    int chosen = choice_position(finding_kinds, filter->kind, -1);
    gint64 total = chosen < 0 ? edit_counts_pending(counts) : counts[chosen];
    view_set_number(page->view, "TOTAL", total);
    view_show(page->view, "PLURAL", total != 1);
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const Choice *choice = &finding_kinds[kind];
        if (kind != KIND_UNREADABLE)
            view_option(page->view, "KIND_OPTION", choice->code, choice->label, filter->kind);
        if (!counts[kind])
            continue;
        View *count = view_add(page->view, "COUNT");
        view_set(count, "LABEL", choice->label);
        view_set(count, "URL", queue_url(request, 0, "kind", choice->code));
        view_set_number(count, "NUMBER", counts[kind]);
    }
}

static const char *neighbour_url(const Request *request, const char *direction, const Edit *edge)
{
    return edge ? queue_url(request, 0, direction,
                            arena_printf(request->arena, "%" G_GINT64_FORMAT, edge->id))
                : NULL;
}

Page queue_page(Request *request, const Edit *current)
{
    EditFilter filter = queue_filter(request);
    GPtrArray *edits = store_edits(request->db, request->arena, &filter);
    Neighbours neighbours = paging_trim(edits, PAGE_SIZE, filter.after, filter.before);
    Page page = page_new(request, "queue.tpl", "Pending edits");
    if (*request_query(request, "saved"))
        page_confirm(&page, current ? "Saved. This is the next one." : "Saved.");
    view_open_alerts(&page);
    add_filters(&page, &filter);
    add_counts(&page, &filter);
    view_show(page.view, edits->len ? "ANY" : "NONE", true);
    const char *columns = text_equal(filter.state, "open") ? "OPEN" : "CLOSED";
    view_show(page.view, columns, true);
    EACH (const Edit, edit, edits) {
        View *row = view_add(page.view, "EDIT");
        view_edit(request, row, edit);
        view_show(row, columns, true);
        view_show(row, "CURRENT", current && current->id == edit->id);
        if (actor_role(&request->actor, MAY_ENTER, edit->study, edit->site))
            view_set_optional(row, "RESOLVE_URL", queue_url(request, edit->id, NULL, NULL));
    }
    view_paging(page.view, neighbour_url(request, "before", neighbours.first),
                neighbour_url(request, "after", neighbours.last));
    return page;
}

void show_queue(Request *request)
{
    Page page = queue_page(request, NULL);
    page_send(&page, 200);
}
