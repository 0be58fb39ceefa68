#include "web/route.h"

const Route import_routes[] = {
    {0},
};
