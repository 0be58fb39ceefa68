#include "report/html_table.h"

#include "base/text.h"
#include "report/numbers.h"

#include <math.h>

/* Some of a table's rows, in some of its columns. */
typedef struct {
    const Table *table;
    bool shell;
    guint first, end;
    guint *columns, width;
    GString *scratch;
} Block;

static const Column *column_at(const Block *block, guint position)
{
    return block->table->columns->pdata[block->columns[position]];
}

static const Cell *cells_of(const Table *table, guint row)
{
    return ((const Row *)table->rows->pdata[row])->cells;
}

static void append_number(GString *text, const Cell *cell, bool shell)
{
    char buffer[NUMBER_SIZE];
    if (shell)
        g_string_append(text, cell->decimals ? "xx.x" : "xx");
    else if (isnan(cell->value))
        g_string_append(text, "–");
    else
        g_string_append(text, number_rounded(buffer, cell->value, cell->decimals));
    if (shell || isnan(cell->percent) || cell->value == 0)
        return;
    g_string_append(text, " (");
    g_string_append(text, number_rounded(buffer, cell->percent, cell->percent < 100));
    g_string_append(text, "%)");
}

static void add_header(View *view, const Block *block)
{
    bool two_rows = false;
    for (guint i = 0; i < block->width; i++)
        two_rows = two_rows || column_at(block, i)->over;
    View *second = two_rows ? view_add(view, "SECOND_ROW") : NULL;
    for (guint i = 0, span = 1; i < block->width; i += span) {
        const Column *column = column_at(block, i);
        for (span = 1; column->over && i + span < block->width &&
                       text_equal(column_at(block, i + span)->over, column->over);)
            span++;
        View *group = view_add(view, "COLUMN_GROUP");
        view_set_number(group, "SPAN", span);
        view_show(group, "RULED", column->over);
        View *head = view_add(view, "HEAD");
        view_set(head, "TEXT", text_or(column->over, column->heading));
        view_set_number(head, "SPAN", span);
        view_show(head, column->over ? "OVER" : "ALONE", true);
        view_show(head, "TALL", two_rows && !column->over);
        view_show(head, "NUMERIC", column_is_numeric(column));
        for (guint under = i; column->over && under < i + span; under++)
            view_set(view_add(second, "UNDER"), "TEXT", column_at(block, under)->heading);
    }
}

static guint run_end(const Block *block, guint first)
{
    const Cell *start = cells_of(block->table, first);
    for (guint row = first + 1; row < block->end; row++)
        for (guint i = 0; i < block->width && !column_is_numeric(column_at(block, i)); i++)
            if (column_at(block, i)->kind == COLUMN_RUN &&
                !text_equal(cells_of(block->table, row)[block->columns[i]].text,
                            start[block->columns[i]].text))
                return row;
    return block->end;
}

static void add_listed_cell(View *view, const Block *block, const Column *column, const Cell *cell)
{
    View *part = view_add(view, "CELL");
    if (column_is_numeric(column))
        append_number(g_string_truncate(block->scratch, 0), cell, false);
    view_set(part, "TEXT", column_is_numeric(column) ? block->scratch->str : cell->text);
    if (column->kind != COLUMN_TEXT)
        view_show(part, column_is_numeric(column) ? "NUMERIC" : "CODE", true);
}

/* `run_length` is 0 unless the row starts a run. A row's figures hold nothing to escape and go as
 * one text: a view for each of some hundred thousand cells takes longer than all the rest. */
static void add_row(View *body, const Block *block, const Row *row, guint run_length)
{
    View *view = view_add(body, "ROW");
    GString *figures = g_string_truncate(block->scratch, 0);
    if (row->style != ROW_PLAIN)
        view_show(view, row->style == ROW_STRONG ? "STRONG" : "INDENTED", true);
    for (guint i = 0; i < block->width; i++) {
        const Column *column = column_at(block, i);
        const Cell *cell = &row->cells[block->columns[i]];
        if (block->table->is_listing) {
            add_listed_cell(view, block, column, cell);
        } else if (column_is_numeric(column)) {
            append_number(g_string_append(figures, "<td>"), cell, block->shell);
            g_string_append(figures, "</td>");
        } else if (column->kind == COLUMN_LABEL) {
            view_set_optional(view, "LABEL", cell->text);
        } else if (run_length) {
            View *run = view_add(view, "RUN");
            view_set(run, "TEXT", cell->text);
            view_set_number(run, "LENGTH", run_length);
        }
    }
    if (!block->table->is_listing)
        view_set(view, "CELLS", figures->str);
}

static void add_block(View *parent, const Block *block, const char *caption)
{
    View *view = view_add(parent, "BLOCK");
    view_set_optional(view, "BLOCK_TITLE", caption);
    view_set(view, "OF", caption);
    view_set_number(view, "WIDTH", block->width);
    view_set(view, "KIND", block->table->is_listing ? "listing" : "figures");
    view_show(view, "IN_RUNS", block->width && column_at(block, 0)->kind == COLUMN_RUN);
    add_header(view, block);
    for (guint first = block->first, end = 0; first < block->end; first = end) {
        View *body = view_add(view, "BODY");
        end = run_end(block, first);
        for (guint row = first; row < end; row++)
            add_row(body, block, block->table->rows->pdata[row], row == first ? end - first : 0);
    }
    if (block->first == block->end) {
        View *blank = view_add(view_add(view, "BODY"), "ROW");
        for (guint i = 0; i < block->width; i++)
            view_set(view_add(blank, "CELL"), "TEXT", "…");
    }
}

/* A block for each panel of these rows. */
static void add_panels(View *view, Block *block, const char *caption)
{
    const GPtrArray *columns = block->table->columns;
    g_autoptr(GPtrArray) panels = g_ptr_array_new();
    EACH (const Column, column, columns)
        if (column->panel && !text_listed(panels, column->panel))
            g_ptr_array_add(panels, (char *)column->panel);
    if (!panels->len)
        g_ptr_array_add(panels, "");
    EACH (const char, panel, panels) {
        block->width = 0;
        EACH (const Column, column, columns)
            if (column->kind != COLUMN_DIVIDER &&
                (!column->panel || text_equal(column->panel, panel)))
                block->columns[block->width++] = column_index;
        add_block(view, block, text_or(panel, caption));
    }
}

static const char *shown_site(const Table *table, const SiteChoice *choice)
{
    EACH (const Row, row, table->rows)
        if (text_equal(row->cells[0].text, choice->site))
            return choice->site;
    return cells_of(table, 0)->text;
}

void view_table(Arena *arena, View *view, const Table *table, const SiteChoice *choice, bool shell)
{
    Block block = {table, shell, .end = table->rows->len,
                   .columns = arena_alloc(arena, table->columns->len * sizeof(guint)),
                   .scratch = arena_string(arena)};
    const Column *divider = table->columns->pdata[0];
    if (divider->kind != COLUMN_DIVIDER || !table->rows->len || shell) {
        add_panels(view, &block, divider->kind == COLUMN_DIVIDER ? "Each site" : NULL);
        return;
    }
    View *links = choice ? view_add(view, "SITES") : NULL;
    const char *shown = choice ? shown_site(table, choice) : NULL;
    for (; block.first < table->rows->len; block.first = block.end) {
        const char *site = cells_of(table, block.first)->text;
        for (block.end = block.first;
             block.end < table->rows->len && text_equal(cells_of(table, block.end)->text, site);)
            block.end++;
        const char *name = arena_printf(arena, "%s %s", divider->heading, site);
        if (links) {
            View *link = view_add(links, "SITE");
            view_set(link, "NAME", name);
            view_set(link, "URL", arena_printf(arena, "%s%s#%s", choice->url, site, table->id));
            view_show(link, "CURRENT", text_equal(site, shown));
        }
        if (!shown || text_equal(site, shown))
            add_panels(view, &block, name);
    }
}
