/* The classes of growth, and their names. */
#include <math.h>

#include "base/buffer.h"
#include "results/fit.h"

static const struct {
    const char *name, *code;
    double power;
    unsigned logs;
} classes[] = {[O_1] = {"1", "(1)", 0, 0},
               [O_LOG] = {"log n", "lgN", 0, 1},
               [O_LOG_SQUARED] = {"log² n", "lg^2N", 0, 2},
               [O_ROOT] = {"√n", "N^0.5", 0.5, 0},
               [O_N] = {"n", "N", 1, 0},
               [O_N_LOG] = {"n log n", "NlgN", 1, 1},
               [O_N_LOG_SQUARED] = {"n log² n", "Nlg^2N", 1, 2},
               [O_N_ROOT] = {"n√n", "N^1.5", 1.5, 0},
               [O_SQUARE] = {"n²", "N^2", 2, 0},
               [O_SQUARE_LOG] = {"n² log n", "N^2lgN", 2, 1},
               [O_BEYOND] = {"more than n² log n", "N^3", 3, 0}};

double power_of(growth_t growth)
{
    return classes[growth].power;
}

unsigned logs_of(growth_t growth)
{
    return classes[growth].logs;
}

double growth_at(growth_t growth, double n)
{
    return pow(n, power_of(growth)) * pow(log2(MAX(n, 2)), logs_of(growth));
}

const char *growth_name(growth_t growth)
{
    return classes[growth].name;
}

const char *growth_code(growth_t growth)
{
    return classes[growth].code;
}

bool parse_growth_code(const char *code, growth_t *growth)
{
    for (growth_t g = O_1; g <= O_BEYOND; g++) {
        if (strcmp(code, classes[g].code) == 0) {
            *growth = g;
            return true;
        }
    }
    return false;
}

char *describe_growth(growth_t least, growth_t most)
{
    if (least == most)
        return format_text("%s", classes[least].name);
    if (least == O_1 && most == O_BEYOND)
        return format_text("inconclusive");
    return format_text("inconclusive: %s to %s", classes[least].name, classes[most].name);
}
