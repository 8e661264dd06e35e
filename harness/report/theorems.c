/* The table that leads from each paper's theorem to its verdict and its plot. */
#include "growth/claims.h"
#include "report/report.h"

#define FARACH "Farach-Colton, Ferragina and Muthukrishnan, "
#define FERRAGINA "Ferragina, "

typedef struct {
    const char *source, *statement;
    const char *jobs, *backend; /* of the claims that test it; the jobs are parted by spaces */
    bool on_disks;              /* those with several disks, or else the others */
} theorem_t;

static const theorem_t theorems[] = {
    {FARACH "Theorem 3.7", "a suffix tree takes O(n) time and space over any integer alphabet",
     "sa tree", "farach", false},
    {FARACH "Theorem 3.2", "a tree and its two arrays turn into each other in O(n)", "convert",
     "auto", false},
    {FARACH "Theorem 4.18", "on disk, a suffix tree costs as much as sorting", "sa", "farach-disk",
     false},
    {FARACH "Theorem 5.1", "D disks divide that cost by D", "sa", "farach-disk", true},
    {FERRAGINA "Lemma 8.1", "binary search finds a pattern in O(p log n)", "search", "binary",
     false},
    {FERRAGINA "Lemma 8.2", "with LCP values it takes O(p + log n)", "search search-build", "llcp",
     false},
    {FERRAGINA "chapter 8, after Kasai and others", "the LCP array takes O(n)", "lcp", "kasai",
     false},
    {FERRAGINA "Theorem 8.3", "the skew algorithm takes O(n)", "sa", "dc3", false},
    {FERRAGINA "Theorem 8.3", "on disk it costs as much as sorting", "sa", "dc3-disk", false},
    {FERRAGINA "Theorem 8.5", "sorting by scans takes O(n²/(MB)) transfers", "sa", "scan-gt",
     false},
    {FERRAGINA "Theorem 8.10", "McCreight's algorithm takes O(n log σ)", "sa", "mccreight-balanced",
     false},
    {FERRAGINA "Theorem 8.11", "a range minimum takes O(1), in O(n) space", "rmq rmq-build",
     "cartesian", false},
    {FERRAGINA "Theorem 8.12", "so does a lowest common ancestor", "lca lca-build", "euler-pm1",
     false},
    {FERRAGINA "Theorem 8.13", "the LZ77 parse takes O(n)", "lz77", "auto", false},
    {"Demaine, section 2.2.2", "the sparse table answers in O(1), after O(n log n)",
     "rmq rmq-build", "sparse", false},
    {"Demaine, section 2.4", "±1 range minima take O(1), after O(n)", "rmq rmq-build", "pm1",
     false},
    {"Rahmann", "all LCP intervals are listed in O(n)", "intervals", "auto", false},
};

static bool tests(const claim_t *claim, const theorem_t *theorem)
{
    return in_list(theorem->jobs, claim->job) && strcmp(claim->backend, theorem->backend) == 0 &&
           (claim->measure == OVER_DISKS) == theorem->on_disks;
}

/* The verdict is the worst of its claims, and the plot that of the first with this verdict. */
static void add_theorem(const report_t *report, const theorem_t *theorem, table_t *table,
                        words_t *links)
{
    size_t counts[RULING_COUNT] = {0}, measured = 0;
    ruling_t worst = CLAIM_HOLDS;
    const char *plot = NULL;

    for (size_t i = 0; claim_at(i); i++) {
        const row_t *evidence =
            tests(claim_at(i), theorem) ? find_evidence(&report->results, claim_at(i)) : NULL;
        if (!evidence || !plot_of(report, evidence))
            continue;
        ruling_t ruling = rule_on(&report->results, claim_at(i), evidence).ruling;
        plot = !plot || ruling > worst ? plot_of(report, evidence) : plot;
        worst = MAX(worst, ruling);
        counts[ruling]++;
        measured++;
    }
    if (!plot)
        return;
    add_cell(table, "%s", theorem->statement);
    add_cell(table, "%s", ruling_name(worst));
    add_cell(table, "%zu of %zu", counts[CLAIM_HOLDS], measured);
    add_cell(table, "%s", theorem->source);
    add_cell(table, "%s", theorem->backend);
    add_formatted(links, "%s%s.svg", report->pictures.below, plot);
}

void report_theorems(report_t *report)
{
    table_t table = start_table("bound|verdict|>tests that hold|paper|plot");
    SCOPED(words_t) links = {0};

    for (size_t k = 0; k < COUNT_OF(theorems); k++)
        add_theorem(report, &theorems[k], &table, &links);
    if (has_rows(&table))
        start_section(&report->theorems, &(bool){false}, "From each theorem to its plot",
                      "A bound is tested on several inputs, and gets the worst of their verdicts. "
                      "A weak test agrees with the bound, "
                      "but is too uneven to show that no further factor of log n is there.");
    table.links = &links;
    add_table(&report->theorems, &table);
    free_words(&table.cells);
}
