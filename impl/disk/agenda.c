#include "disk/agenda.h"

/* A bucket is a chain of blocks, all in one file. Each starts with these, and goes on with ids. */
enum {
    EARLIER, /* the number of the block before it plus one, or 0 */
    FILLED,
    HEAD_WORDS
};

/* A later stretch never has the digit 0 where it first differs. */
static size_t buckets_for(unsigned bits, unsigned digit_bits)
{
    return divide_up(bits, digit_bits) * (((size_t)1 << digit_bits) - 1);
}

agenda_t new_agenda(disk_t *disk, index_t last, unsigned shares)
{
    size_t memory = disk->spare / shares;
    agenda_t agenda = {disk, take_file(disk), .digit_bits = 1,
                       .stretch_bits =
                           MAX(MIN(floor_log2(2 * memory), TUNED(bit_length(last), 6U)), 6U)};
    size_t mark_words = (size_t)1 << (agenda.stretch_bits - 6);
    size_t room = (memory - mark_words * sizeof(uint64_t)) / sizeof(index_t);
    unsigned bits = bit_length((uint64_t)last >> agenda.stretch_bits);

    agenda.words = disk->block / sizeof(index_t);
    while (agenda.digit_bits < bits &&
           (buckets_for(bits, agenda.digit_bits + 1) + 1) * agenda.words <= room)
        agenda.digit_bits++;
    /* A budget of fewer blocks than an id has bits must do with parts of blocks. */
    size_t blocks = buckets_for(bits, agenda.digit_bits) + 1;
    agenda.words = MAX(MIN(agenda.words, room / blocks), HEAD_WORDS + 1U);
    agenda.marks = take_memory(disk, mark_words, sizeof(uint64_t));
    agenda.blocks = take_memory(disk, blocks * agenda.words, sizeof(index_t));
    return agenda;
}

void drop_agenda(agenda_t *agenda)
{
    release(agenda->disk->context, agenda->blocks);
    release(agenda->disk->context, agenda->marks);
    return_file(agenda->disk, agenda->file);
}

static index_t *bucket_of(const agenda_t *agenda, uint64_t stretch)
{
    size_t place = floor_log2(stretch ^ agenda->stretch) / agenda->digit_bits;
    size_t highest = ((size_t)1 << agenda->digit_bits) - 1;

    return agenda->blocks +
           (place * highest + (stretch >> place * agenda->digit_bits & highest)) * agenda->words;
}

void mark_for_later(agenda_t *agenda, index_t id)
{
    uint64_t stretch = (uint64_t)id >> agenda->stretch_bits;

    if (stretch == agenda->stretch) {
        set_bit(agenda->marks, id - (stretch << agenda->stretch_bits));
        return;
    }
    index_t *block = bucket_of(agenda, stretch);
    if (HEAD_WORDS + block[FILLED] == agenda->words) {
        write_block(agenda->disk, agenda->file, agenda->written, block,
                    agenda->words * sizeof *block);
        block[EARLIER] = ++agenda->written;
        block[FILLED] = 0;
    }
    block[HEAD_WORDS + block[FILLED]++] = id;
}

/* Every marked id is visited, so the buckets on the way there are empty. */
static void enter_stretch(agenda_t *agenda, uint64_t stretch)
{
    index_t *last = bucket_of(agenda, stretch);

    agenda->stretch = stretch;
    for (const index_t *block = last;; block = agenda->blocks) {
        for (size_t k = 0; k < block[FILLED]; k++)
            mark_for_later(agenda, block[HEAD_WORDS + k]);
        if (!block[EARLIER])
            break;
        read_block(agenda->disk, agenda->file, block[EARLIER] - 1, agenda->blocks,
                   agenda->words * sizeof *block);
    }
    last[EARLIER] = last[FILLED] = 0;
}

bool visit_id(agenda_t *agenda, index_t id)
{
    uint64_t stretch = (uint64_t)id >> agenda->stretch_bits;
    size_t bit = id - (stretch << agenda->stretch_bits);

    if (stretch != agenda->stretch)
        enter_stretch(agenda, stretch);
    bool marked = bit_at(agenda->marks, bit);
    agenda->marks[bit / 64] &= ~((uint64_t)1 << bit % 64);
    return marked;
}
