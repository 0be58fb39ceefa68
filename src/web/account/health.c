#include "web/account/pages.h"

void show_health(Request *request)
{
    bool answers = db_ping(request->db);
    db_check(request->db, NULL);
    respond_text(request, answers ? 200 : 503,
                 answers ? "ok\n" : "The database does not answer.\n");
}
