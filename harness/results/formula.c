/*
 * Counts that follow a formula: a leading term, perhaps a lower one and a fixed cost, and perhaps
 * one irregularity. Least squares on relative errors find its coefficients. The closest and
 * shortest formula gives the class, if it matches.
 */
#include <math.h>

#include "results/fit.h"

enum {
    WINDOW = 8, /* the last sizes */
    MOST_TERMS = 4,
    SPARE_POINTS = 3 /* more than it has terms, or a formula would match by chance */
};

/* Relative errors: below the first they are all alike, and above the second nothing matches. */
static const double NOISE = 0.0003, MATCH = 0.0015;

/* A formula's penalty is the logarithm of its squared error for each point, plus this for each term
 * and each point that it leaves out. Classes fit whose penalties are within a TIE of the lowest. */
static const double TERM = 7, TIE = 3;

/* Of the last count, what the leading term must make up; and of any, what another may take away. */
static const double LEADING_SHARE = 0.1, MOST_DEBT = 0.5;

typedef struct {
    size_t points, first; /* those before `first` belong to another method, and are left out */
    size_t terms;
    double shares[MOST_TERMS][WINDOW]; /* of each term at each size, over the count there */
    double factors[MOST_TERMS];
    double least[MOST_TERMS], most[MOST_TERMS]; /* what a term may be, over the count */
    double price;                               /* besides its terms */
} formula_t;

static void add_term(formula_t *formula, const double *shares, double least, double most)
{
    memcpy(formula->shares[formula->terms], shares, sizeof formula->shares[0]);
    formula->least[formula->terms] = least;
    formula->most[formula->terms++] = most;
}

/* By the normal equations. Returns false if the terms are not independent. */
static bool solve(formula_t *formula)
{
    double rows[MOST_TERMS][MOST_TERMS + 1] = {{0}};
    size_t terms = formula->terms;

    for (size_t k = formula->first; k < formula->points; k++) {
        for (size_t i = 0; i < terms; i++) {
            for (size_t j = 0; j < terms; j++)
                rows[i][j] += formula->shares[i][k] * formula->shares[j][k];
            rows[i][terms] += formula->shares[i][k];
        }
    }
    for (size_t i = 0; i < terms; i++) {
        if (!(rows[i][i] > 0))
            return false;
        for (size_t j = 0; j < terms; j++) {
            double multiple = j == i ? 0 : rows[j][i] / rows[i][i];
            for (size_t column = 0; column <= terms; column++)
                rows[j][column] -= multiple * rows[i][column];
        }
    }
    for (size_t i = 0; i < terms; i++)
        formula->factors[i] = rows[i][terms] / rows[i][i];
    return true;
}

typedef struct {
    double penalty;
    bool matches;
} score_t;

static const score_t NO_SCORE = {INFINITY, false};

static score_t better(score_t a, score_t b)
{
    return b.penalty < a.penalty ? b : a;
}

static score_t score(formula_t formula)
{
    size_t used = formula.points - formula.first;
    double squares = 0;

    if (used < formula.terms + SPARE_POINTS || !solve(&formula) ||
        !(formula.factors[0] * formula.shares[0][formula.points - 1] >= LEADING_SHARE))
        return NO_SCORE;
    for (size_t k = formula.first; k < formula.points; k++) {
        double sum = 0;
        for (size_t i = 0; i < formula.terms; i++) {
            double term = formula.factors[i] * formula.shares[i][k];
            if (term < formula.least[i] || term > formula.most[i])
                return NO_SCORE;
            sum += term;
        }
        squares += (sum - 1) * (sum - 1);
    }
    return (score_t){(double)formula.points *
                             log(squares / (double)formula.points + NOISE * NOISE) +
                         TERM * ((double)(formula.terms + formula.first) + formula.price),
                     squares <= MATCH * MATCH * (double)(used - formula.terms)};
}

/* The irregularity is another method at the first sizes; or a step at some size or at every other,
 * in the whole count or in its leading term. */
static score_t score_irregular(const formula_t *regular)
{
    score_t best = score(*regular);

    for (size_t at = 0; at < regular->points; at++) {
        formula_t whole = *regular, leading = *regular, later = *regular;
        double of_whole[WINDOW] = {0}, of_leading[WINDOW] = {0};
        for (size_t k = 0; k < regular->points; k++) {
            of_whole[k] = at ? k < at : (regular->points - k) % 2 == 0;
            of_leading[k] = of_whole[k] * regular->shares[0][k];
        }
        add_term(&whole, of_whole, -4, 0.8);
        add_term(&leading, of_leading, -4, 0.8);
        later.first = at;
        best = better(better(best, score(later)), better(score(whole), score(leading)));
    }
    return best;
}

/* Only the terms that loops leave undone are taken away, as in n log n - n and n² - n. A constant's
 * only lower term is 1/n, which is `fading`. */
static score_t score_class(growth_t leading, double shares[][WINDOW], const double *fading,
                           size_t points)
{
    score_t best = NO_SCORE;

    for (growth_t lower = O_1; lower < MAX(leading, O_1 + 2); lower++) {
        bool same_power = power_of(lower) == power_of(leading);
        bool undone = leading == O_1 ||
                      (same_power ? logs_of(lower) + 1 == logs_of(leading)
                                  : power_of(lower) + 1 == power_of(leading) && !logs_of(lower));
        formula_t formula = {.points = points, .price = lower && !same_power};
        if (lower == leading && lower)
            break;
        add_term(&formula, shares[leading], 0, INFINITY);
        if (lower)
            add_term(&formula, leading ? shares[lower] : fading, undone ? -MOST_DEBT : 0, INFINITY);
        best = better(best, score_irregular(&formula));
        if (!leading)
            continue;
        add_term(&formula, shares[O_1], lower && !undone ? 0 : -MOST_DEBT, INFINITY);
        best = better(best, score_irregular(&formula));
    }
    return best;
}

bool find_formula(const cost_point_t *points, size_t count, fit_t *fit)
{
    size_t used = MIN(count, (size_t)WINDOW);
    double shares[O_BEYOND + 1][WINDOW] = {{0}}, fading[WINDOW] = {0};
    score_t scores[O_BEYOND + 1];
    growth_t best = O_1;

    points += count - used;
    for (size_t k = 0; k < used; k++) {
        fading[k] = 1 / points[k].n / points[k].cost;
        for (growth_t g = O_1; g <= O_BEYOND; g++)
            shares[g][k] = growth_at(g, points[k].n) / points[k].cost;
    }
    for (growth_t g = O_1; g <= O_BEYOND; g++) {
        bool falls = points[used - 1].cost < points[used - 3].cost;
        scores[g] = g > O_1 && falls ? NO_SCORE : score_class(g, shares, fading, used);
        best = scores[g].penalty < scores[best].penalty ? g : best;
    }
    if (!scores[best].matches)
        return false;
    fit->best = fit->least = fit->most = best;
    for (growth_t g = O_1; g <= O_BEYOND; g++) {
        fit->least =
            scores[g].penalty <= scores[best].penalty + TIE ? MIN(fit->least, g) : fit->least;
        fit->most = scores[g].penalty <= scores[best].penalty + TIE ? MAX(fit->most, g) : fit->most;
    }
    return true;
}
