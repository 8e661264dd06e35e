#include "explain/lessons.h"

extern const sxl_backend sa_dc3_shown, sa_farach_shown, sa_mccreight_shown, lcp_kasai_shown,
    search_llcp_shown, rmq_sparse_shown, rmq_pm1_shown, rmq_cartesian_shown, lca_euler_pm1_shown;

/* As plugins, they hide the library's own of the same names. */
static const sxl_backend *const shown[] = {&sa_dc3_shown,        &sa_farach_shown,
                                           &sa_mccreight_shown,  &lcp_kasai_shown,
                                           &search_llcp_shown,   &rmq_sparse_shown,
                                           &rmq_pm1_shown,       &rmq_cartesian_shown,
                                           &lca_euler_pm1_shown, NULL};

static const topic_t topics[] = {
    {"farach", "Farach's suffix tree construction", OF_TEXT, teach_farach},
    {"dc3", "DC3, the skew algorithm", OF_TEXT, teach_dc3},
    {"mccreight", "McCreight's suffix tree construction", OF_TEXT, teach_mccreight},
    {"kasai", "The LCP array, by Kasai and others", OF_TEXT, teach_kasai},
    {"llcp", "Binary search with Llcp and Rlcp", OF_TEXT, teach_llcp},
    {"sparse", "Range minima from a sparse table", OF_ARRAY, teach_rmq},
    {"pm1", "Range minima where neighbours differ by 1", OF_ARRAY, teach_rmq},
    {"cartesian", "Range minima through the Cartesian tree", OF_ARRAY, teach_rmq},
    {"euler-pm1", "Lowest common ancestors through the Euler tour", OF_TREE, teach_lca},
};

const topic_t *topic_at(size_t position)
{
    return position < COUNT_OF(topics) ? &topics[position] : NULL;
}

sxl_status explain(const topic_t *topic, const material_t *material, bool as_page, FILE *out,
                   sxl_error *error)
{
    sxl_options options = {.threads = 1, .width = 32, .error = error, .plugins = shown};

    open_board(topic->title, as_page);
    if (topic->shape == OF_TEXT) {
        set_text_spelled(&material->text);
        say("Positions and rows count from 0. The text needs no terminator: its end, written ∅, "
            "sorts before every symbol.");
        put_string(NULL, material->text.length);
    }
    sxl_status status = topic->teach(topic->name, material, &options);
    close_board(status == SXL_OK ? out : NULL);
    return status;
}
