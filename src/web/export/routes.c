#include "web/route.h"

const Route export_routes[] = {
    {0},
};
