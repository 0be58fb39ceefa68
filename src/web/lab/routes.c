#include "web/route.h"

const Route lab_routes[] = {
    {0},
};
