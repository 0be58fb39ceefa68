#include "cli/command.h"

const Command import_commands[] = {
    {0},
};
