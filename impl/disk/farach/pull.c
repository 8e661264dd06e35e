/*
 * Pull leaves (lemma 4.15). In a side tree pair, whatever the two trees share lies on one path, the
 * spine. A blind search for a suffix that leaves the spine finds one of the other tree that leaves
 * it later, until its end is reached.
 *
 * A round samples every √k-th leaf of each tree, and finds the best pair of samples by searching
 * for each among the others: k steps in all. Retracing that pair in the whole trees gives two
 * leaves that are better still. In the tree whose best sample was the worse, no sample is that
 * good, so a pull leaf lies between the same two samples as the leaf just found. The next round
 * adds those stretches to the samples. After two rounds both trees have a pull leaf among them, and
 * the third finds the pair.
 */
#include "disk/farach/blind.h"
#include "disk/farach/farach.h"

enum {
    ROUNDS = 3,
    SMALL_TREE = TUNED(4, 1) /* is taken whole */
};

typedef struct {
    index_t number;
    side_t side;
    index_t near[ROUNDS - 1]
                [2]; /* rows whose stretches are sampled whole; NONE before their round */
} task_t;

typedef struct {
    candidate_t candidate;
    index_t row;
} sample_t;

typedef struct {
    index_t number;
    pull_t pull;
} solved_t;

typedef struct {
    const halves_t *halves;
    const tape_t *leaves;
    tape_t tasks;
    tape_t samples; /* of each task, the even and then the odd ones */
    tape_t bounds;  /* side_t for each task: its samples */
    sorter_t solved;
} round_t;

static index_t stride_for(index_t size)
{
    index_t stride = 1;

    while (size > SMALL_TREE && stride * stride < size)
        stride++;
    return stride;
}

/* The skeleton tree (theorem 4.5): a sample leaves the one before at the last least lcp between. */
static void sample_tree(tape_t *samples, window_t *leaves, const task_t *task, unsigned half)
{
    index_t from = task->side.from[half];
    index_t stride = stride_for(task->side.to[half] - from);
    candidate_t sample = {.lcp = NONE};

    for (index_t row = from; row < task->side.to[half]; row++) {
        leaf_t leaf = READ(leaves, leaf_t, row);
        bool taken = (row - from) % stride == 0;
        for (unsigned r = 0; r + 1 < ROUNDS; r++)
            taken |= task->near[r][half] != NONE &&
                     (task->near[r][half] - from) / stride == (row - from) / stride;
        if (leaf.lcp <= sample.lcp)
            sample = (candidate_t){leaf.lcp, 0, leaf.branch};
        if (taken) {
            WRITE(samples, sample_t, {{sample.lcp, leaf.position, sample.branch}, row});
            sample.lcp = NONE;
        }
    }
}

static void take_samples(round_t *round)
{
    window_t tasks = open_window(&round->tasks);
    window_t leaves[] = {open_window(round->leaves), open_window(round->leaves)};

    round->samples = new_tape(round->halves->disk, sizeof(sample_t));
    round->bounds = new_tape(round->halves->disk, sizeof(side_t));
    for (uint64_t t = 0; t < round->tasks.count; t++) {
        task_t task = READ(&tasks, task_t, t);
        side_t bounds;
        for (unsigned half = EVEN; half <= ODD; half++) {
            bounds.from[half] = (index_t)round->samples.count;
            sample_tree(&round->samples, &leaves[half], &task, half);
            bounds.to[half] = (index_t)round->samples.count;
        }
        WRITE(&round->bounds, side_t, bounds);
    }
    close_window(&tasks);
    CLOSE_WINDOWS(leaves);
    seal_tape(&round->samples);
    seal_tape(&round->bounds);
}

/* For each sample, the best of the other tree. */
static tape_t pair_samples(const round_t *round)
{
    tape_t searches = new_tape(round->halves->disk, sizeof(search_t));
    window_t windows[] = {open_window(&round->bounds), open_window(&round->samples)};

    for (uint64_t t = 0; t < round->bounds.count; t++) {
        side_t bounds = READ(&windows[0], side_t, t);
        for (unsigned half = EVEN; half <= ODD; half++)
            for (index_t k = bounds.from[half]; k < bounds.to[half]; k++)
                WRITE(&searches, search_t,
                      {READ(&windows[1], sample_t, k).candidate.position, bounds.from[!half],
                       bounds.to[!half]});
    }
    CLOSE_WINDOWS(windows);
    seal_tape(&searches);
    return search_blindly(round->halves->string, &round->samples, &searches);
}

/* Goes to and fro until the spine must have ended. Returns the even sample. These reads jump, but
 * only among k samples, and k of them cost no more than the k² symbols that were looked up. */
static index_t follow_pairs(window_t *partners, side_t bounds, index_t *odd)
{
    index_t even = bounds.from[EVEN];

    for (index_t steps = bounds.to[EVEN] - bounds.from[EVEN];; steps--) {
        *odd = READ(partners, entry_t, even).key;
        index_t next = READ(partners, entry_t, *odd).key;
        if (next == even || steps == 0)
            return even;
        even = next;
    }
}

/* Solves the tasks whose samples are enough, keeps the others, and returns a search for each of
 * those. */
static tape_t choose_pairs(round_t *round, const tape_t *pairs, bool last)
{
    tape_t kept = new_tape(round->halves->disk, sizeof(task_t));
    tape_t searches = new_tape(round->halves->disk, sizeof(search_t));
    window_t windows[] = {open_window(&round->tasks), open_window(&round->bounds),
                          open_window(&round->samples), open_window(pairs)};

    for (uint64_t t = 0; t < round->tasks.count; t++) {
        task_t task = READ(&windows[0], task_t, t);
        side_t bounds = READ(&windows[1], side_t, t);
        side_t side = task.side;
        index_t odd;
        sample_t even = READ(&windows[2], sample_t, follow_pairs(&windows[3], bounds, &odd));
        if (last || bounds.to[ODD] - bounds.from[EVEN] ==
                        side.to[EVEN] - side.from[EVEN] + side.to[ODD] - side.from[ODD]) {
            FEED(&round->solved, solved_t,
                 {task.number, {{even.row, READ(&windows[2], sample_t, odd).row}}});
        } else {
            WRITE(&kept, task_t, task);
            WRITE(&searches, search_t, {even.candidate.position, side.from[ODD], side.to[ODD]});
        }
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&round->tasks);
    seal_tape(&kept);
    seal_tape(&searches);
    round->tasks = kept;
    return searches;
}

/* Runs the searches in one tree of each task, notes what they find, and returns searches for that
 * in the other tree. */
static tape_t retrace(round_t *round, unsigned r, unsigned half, tape_t *searches)
{
    tape_t found = search_blindly(round->halves->string, round->leaves, searches);
    tape_t tasks = new_tape(round->halves->disk, sizeof(task_t));
    tape_t back = new_tape(round->halves->disk, sizeof(search_t));
    window_t windows[] = {open_window(&round->tasks), open_window(&found)};

    for (uint64_t t = 0; t < round->tasks.count; t++) {
        task_t task = READ(&windows[0], task_t, t);
        entry_t leaf = READ(&windows[1], entry_t, t);
        task.near[r][half] = leaf.key;
        WRITE(&tasks, task_t, task);
        WRITE(&back, search_t, {leaf.value, task.side.from[!half], task.side.to[!half]});
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&found);
    drop_tape(&round->tasks);
    seal_tape(&tasks);
    seal_tape(&back);
    round->tasks = tasks;
    return back;
}

tape_t find_pull_leaves(const halves_t *halves, const tape_t *leaves, const tape_t *sides)
{
    round_t round = {halves, leaves, .tasks = new_tape(halves->disk, sizeof(task_t))};
    window_t window = open_window(sides);

    for (index_t number = 0; number < sides->count; number++)
        WRITE(&round.tasks, task_t,
              {number, READ(&window, side_t, number), {{NONE, NONE}, {NONE, NONE}}});
    close_window(&window);
    seal_tape(&round.tasks);
    round.solved = new_sorter(halves->disk, sizeof(solved_t), 1, SHARES);
    for (unsigned r = 0; round.tasks.count > 0; r++) {
        take_samples(&round);
        tape_t pairs = pair_samples(&round);
        tape_t searches = choose_pairs(&round, &pairs, r + 1 == ROUNDS);
        drop_tape(&pairs);
        drop_tape(&round.samples);
        drop_tape(&round.bounds);
        for (unsigned half = ODD + 1; searches.count > 0 && half-- > EVEN;)
            searches = retrace(&round, r, half, &searches);
        drop_tape(&searches);
    }
    drop_tape(&round.tasks);
    return sort_to_tape(&round.solved, 1);
}
