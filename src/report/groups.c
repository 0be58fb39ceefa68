/* The treatment groups, and the order that hides which is which. */
#include "base/keys.h"
#include "base/text.h"
#include "report/facts.h"
#include "store/studies.h"

typedef struct {
    Group group;
    const char *rank;
} RankedGroup;

static const PlannedGroup *planned_group(const Study *study, const char *arm)
{
    EACH (const PlannedGroup, group, study->report->groups)
        if (text_listed(group->arms, arm))
            return group;
    return NULL;
}

static RankedGroup *group_with(const GPtrArray *groups, const char *arm)
{
    EACH (RankedGroup, ranked, groups)
        if (text_listed(ranked->group.arms, arm))
            return ranked;
    return NULL;
}

/* An arm that an amendment adds comes after the others, whose letters therefore stay. */
static void add_arm(Arena *arena, GPtrArray *groups, const Study *study, const Choice *arm,
                    int since)
{
    const PlannedGroup *planned = planned_group(study, arm->code);
    RankedGroup *ranked = group_with(groups, arm->code);
    if (!ranked) {
        const char *secret = keyed_digest(
            arena, KEY_FINGERPRINT, arena_printf(arena, "group\t%s\t%s", study->id, arm->code));
        ranked = ARENA_NEW(arena, RankedGroup);
        *ranked = (RankedGroup){{.arms = planned ? planned->arms : arena_list(arena)},
                                arena_printf(arena, "%09d %s", since, secret)};
        if (!planned)
            g_ptr_array_add(ranked->group.arms, (char *)arm->code);
        g_ptr_array_add(groups, ranked);
    }
    ranked->group.name = planned ? planned->name : arm->label;
}

static int compare_ranks(const void *a, const void *b)
{
    return strcmp((*(RankedGroup *const *)a)->rank, (*(RankedGroup *const *)b)->rank);
}

GPtrArray *groups_of_study(Db *db, Arena *arena, const Study *study, ReportVersion version)
{
    enum {
        LETTERS = 26
    };
    GPtrArray *groups = arena_list(arena);
    for (int since = 1; version != VERSION_OPEN && since <= study->version; since++) {
        const Study *then = store_study_version(db, study->id, since);
        for (const Choice *arm = then ? study_arms(then) : NULL; arm && arm->code; arm++)
            add_arm(arena, groups, study, arm, since);
    }
    if (version != VERSION_CLOSED)
        return groups;
    g_ptr_array_sort(groups, compare_ranks);
    EACH (Group, group, groups)
        group->name = group_index < LETTERS ? arena_printf(arena, "Group %c", 'A' + group_index)
                                            : arena_printf(arena, "Group %u", group_index + 1);
    return groups;
}
