/* The report as HTML: for a page, or as one file that needs no other. */
#pragma once

#include "report/report.h"

#include <stdio.h>

/* A page shows one site's table of those that every site has, and links to the others. */
typedef struct {
    const char *site; /* if it has no such table, the first */
    const char *url;  /* the page's, to which a site's id is appended */
} SiteChoice;

/* All below the heading. static/report.css and static/chart.css lay it out. `choice` may be NULL.
 */
bool report_html(const Report *report, const SiteChoice *choice, GString *html, GError **error);

/* A failed write shows in ferror. */
bool report_write_html(const Report *report, FILE *file, GError **error);
