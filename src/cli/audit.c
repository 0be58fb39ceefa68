#include "cli/command.h"

const Command audit_commands[] = {
    {0},
};
