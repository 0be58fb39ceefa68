/* The queue of pending edits, which the page that resolves one shows too. */
#pragma once

#include "store/edits.h"
#include "web/page.h"

/* The filter that the request's query asks for, within the actor's sites. */
EditFilter queue_filter(const Request *request);

/* The queue's address, or with an id that of one edit, keeping the filter. */
const char *queue_url(const Request *request, gint64 edit_id, const char *name, const char *text);

/* The page with its alerts, filters, counts and list. `current` is marked in it. */
Page queue_page(Request *request, const Edit *current);
