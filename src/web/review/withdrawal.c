#include "base/text.h"
#include "capture/move.h"
#include "web/entry/common.h"
#include "web/review/pages.h"
#include "web/url.h"

enum {
    OCCASIONS_OFFERED = 10
};

static void add_visits(const Page *page, const Sheet *sheet)
{
    Arena *arena = page->request->arena;
    const char *chosen = text_or(request_control(page->request, "to_visit"), sheet->key.visit);
    view_show(page->view, "HAS_VISITS", sheet->form->visits);
    EACH (const Visit, visit, sheet->study->visits)
        for (int occasion = 1; occasion <= (visit->repeats ? OCCASIONS_OFFERED : 1); occasion++) {
            const char *code =
                visit->repeats ? arena_printf(arena, "%s.%d", visit->id, occasion) : visit->id;
            if (study_offers(sheet->study, sheet->form, code))
                view_option(
                    page->view, "VISIT", code,
                    arena_printf(arena, "%s %s", code, study_visit_name(arena, sheet->study, code)),
                    chosen);
        }
}

static void send_withdrawal(Request *request, const GError *error)
{
    Sheet sheet;
    if (!request_sheet(request, &sheet))
        return;
    Page page = record_page(request, &sheet, "withdraw.tpl", "Withdraw or move");
    view_set(page.view, "WORDS", request_control(request, "reason"));
    view_set(page.view, "TO",
             text_or(request_control(request, "to_participant"), request->participant->code));
    add_visits(&page, &sheet);
    page_send_with(&page, *request_control(request, "reason") ? "to_participant" : "reason", error);
}

void show_withdrawal(Request *request)
{
    send_withdrawal(request, NULL);
}

void post_withdrawal(Request *request)
{
    g_autoptr(GError) error = NULL;
    bool moves = !text_equal(request_control(request, "do"), "withdraw");
    Withdrawal withdrawal = {.version = request_record_version(request),
                             .reason = request_control(request, "reason"),
                             .participant =
                                 moves ? request_control(request, "to_participant") : NULL,
                             .visit = request_control(request, "to_visit")};
    if (record_withdraw(request->db, request->arena, &request->actor, request_target(request),
                        &withdrawal, &error))
        respond_redirect(
            request,
            moves ? url_record(request, withdrawal.participant, withdrawal.moved_to, "?saved=moved")
                  : url_participant(request, request->participant->code, "?saved=withdrawn"));
    else if (error_is_for_page(request, error))
        send_withdrawal(request, error);
}
