#include "base/text.h"
#include "store/edits.h"
#include "store/held_posts.h"
#include "store/studies.h"
#include "web/account/pages.h"
#include "web/page.h"
#include "web/url.h"

static void add_study(const Page *page, const StudySummary *study)
{
    Request *request = page->request;
    EditFilter filter = {.study = study->id,
                         .sites = actor_sites(request->arena, &request->actor, MAY_READ, study->id),
                         .state = "open"};
    gint64 counts[KIND_COUNT];
    store_edit_counts(request->db, request->arena, &filter, counts);
    View *view = view_add(page->view, "STUDY");
    view_set(view, "ID", study->id);
    view_set(view, "TITLE", study->title);
    view_set_number(view, "EDITS", edit_counts_pending(counts));
    if (counts[KIND_ALERT])
        view_set_number(view_add(view, "HAS_ALERTS"), "ALERTS", counts[KIND_ALERT]);
}

void show_home(Request *request)
{
    Page page = page_new(request, "home.tpl", "Studies");
    bool any = false;
    const GPtrArray *studies = store_studies(request->db, request->arena);
    EACH (const StudySummary, study, studies)
        if (actor_role(&request->actor, MAY_READ, study->id, NULL)) {
            add_study(&page, study);
            any = true;
        }
    view_show(page.view, "NO_STUDIES", !any);
    if (request->session->has_held_posts) {
        View *held = view_add(page.view, "HELD");
        const GPtrArray *paths =
            store_held_paths(request->db, request->arena, request->session->account->id);
        EACH (const char, path, paths)
            view_set(view_add(held, "PAGE"), "URL", url_root(request, path));
    }
    page_send(&page, 200);
}
