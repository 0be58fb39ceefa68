#include "exchange/export/export.h"
#include "cli/command.h"

static bool export(const Invocation *invocation, GError **error)
{
    const Study *study = option_study(invocation, error);
    return study &&
           export_csv(invocation->db, &invocation->actor, study, option(invocation, "out"), error);
}

const Command export_commands[] = {
    {"export --study STUDY --format csv --out DIR", "Write a study's data as files.", export,
     NEEDS_DATABASE},
    {0},
};
