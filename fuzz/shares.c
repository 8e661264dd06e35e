#include "fuzz/shares.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/system.h"
#include "fuzz/watch.h"

static const double LONG_SHARE = 0.25;

/* An octave opens after this many runs on the one below, which show whether that is too slow. */
enum {
    TRIAL_RUNS = 8
};

typedef struct {
    double started, run_started; /* the latter is 0 between runs */
    double spent[MOST_OCTAVE + 1], slowest[MOST_OCTAVE + 1];
    uint64_t runs[MOST_OCTAVE + 1];
    uint64_t last_input;
    unsigned octave;
} ledger_t;

static ledger_t *ledger;
static tally_t *tally;
static double too_slow;

static tally_t *open_tally(void)
{
    const char *path = getenv(FUZZ_TALLY);
    int file = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
    void *mapped = mmap(NULL, sizeof(tally_t), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);

    if (file >= 0)
        close(file);
    return mapped == MAP_FAILED ? map_shared(sizeof(tally_t)) : mapped;
}

void start_shares(double seconds)
{
    ledger = map_shared(sizeof *ledger);
    ledger->started = wall_seconds();
    tally = open_tally();
    too_slow = seconds;
}

/* A time may grow fourfold from one octave to the next. */
static bool is_in_reach(unsigned octave)
{
    return octave == SHORT_OCTAVE + 1 ||
           (ledger->runs[octave - 1] >= TRIAL_RUNS && 4 * ledger->slowest[octave - 1] < too_slow &&
            16 * ledger->slowest[octave - 2] < too_slow);
}

unsigned take_share(const uint8_t *data, size_t size, unsigned top)
{
    uint64_t input = XXH3_64bits(data, size);

    if (ledger->run_started > 0) { /* the last process did not end its run */
        ledger->spent[ledger->octave] += wall_seconds() - ledger->run_started;
        ledger->last_input = 0;
    }
    tally->executions++;
    ledger->run_started = wall_seconds();
    if (input == ledger->last_input)
        return ledger->octave;
    double share = LONG_SHARE * (ledger->run_started - ledger->started) /
                   MAX(top - MIN(top, SHORT_OCTAVE), 1U);
    ledger->last_input = input;
    ledger->octave = SHORT_OCTAVE;
    for (unsigned octave = SHORT_OCTAVE + 1; octave <= top && is_in_reach(octave); octave++)
        if (ledger->spent[octave] <= share)
            ledger->octave = octave;
    return ledger->octave;
}

void count_answer(void)
{
    tally->answers++;
}

void end_share(size_t n)
{
    double seconds = wall_seconds() - ledger->run_started;
    unsigned filled = SHORT_OCTAVE;

    while (filled < MOST_OCTAVE && n > (size_t)1 << filled)
        filled++;
    if (filled > SHORT_OCTAVE) {
        ledger->spent[ledger->octave] += seconds;
        ledger->slowest[filled] = MAX(ledger->slowest[filled], seconds);
        ledger->runs[filled]++;
    }
    tally->largest = MAX(tally->largest, n);
    ledger->run_started = 0;
}
