/*
 * Compiled after a user's C file, to export the function SXL_FUNCTION under the names that
 * foreign/host/functions.c looks for. It includes nothing, so that no name of the user's clashes
 * with a header's. One of SXL_SA, SXL_LCP, SXL_TREE, SXL_RMQ, SXL_LCA and SXL_LOCATE says what the
 * function does; or SXL_CELL is the type of the one array that it fills. With SXL_SECOND_TRY, a
 * search gives one number.
 */
#undef int
#pragma GCC visibility push(default)
#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#pragma GCC diagnostic error "-Wint-conversion"
#pragma GCC diagnostic ignored "-Wpointer-sign"
#ifdef __clang__
#pragma GCC diagnostic error "-Wincompatible-pointer-types"
#pragma GCC diagnostic ignored "-Wincompatible-pointer-types-discards-qualifiers"
#else
#pragma GCC diagnostic error "-Wincompatible-pointer-types"
#endif

#define SXL_JOIN(name, ending) name##ending
#define SXL_NAMED(name, ending) SXL_JOIN(name, ending)
#define SXL_SAME(a, b) __builtin_types_compatible_p(__typeof__(a), __typeof__(b))

/* A function that returns nothing has succeeded. */
#define SXL_STATUS(call) __builtin_choose_expr(SXL_SAME(call, void), (call, 0), call)

#if defined(SXL_CELL)
int sxl_user_fill(unsigned char *sxl_text, SXL_CELL *sxl_out, int sxl_n)
{
    return SXL_FUNCTION(sxl_text, sxl_out, sxl_n);
}
#elif defined(SXL_TREE)
int sxl_user_fill(unsigned char *sxl_text, int sxl_n, int *sxl_parent, int *sxl_start, int *sxl_end,
                  int *sxl_link)
{
    return SXL_FUNCTION(sxl_text, sxl_n, sxl_parent, sxl_start, sxl_end, sxl_link);
}
#elif defined(SXL_SA)
int sxl_user_sa(unsigned char *sxl_text, int *sxl_sa, int sxl_n)
{
    return SXL_STATUS(SXL_FUNCTION(sxl_text, sxl_sa, sxl_n));
}
#elif defined(SXL_LCP)
int sxl_user_lcp(unsigned char *sxl_text, int *sxl_sa, int *sxl_lcp, int sxl_n)
{
    return SXL_STATUS(SXL_FUNCTION(sxl_text, sxl_sa, sxl_lcp, sxl_n));
}
#else
#define SXL_TAKES(type)                                                                            \
    (SXL_SAME(SXL_FUNCTION, __typeof__(SXL_FUNCTION(0, 0))(const type *, int)) ||                  \
     SXL_SAME(SXL_FUNCTION, __typeof__(SXL_FUNCTION(0, 0))(type *, int)))

#if defined(SXL_LOCATE)
typedef unsigned char sxl_item;
#else
typedef __typeof__(__builtin_choose_expr(
    SXL_TAKES(int), 0, __builtin_choose_expr(SXL_TAKES(long long), 0LL, 0L))) sxl_item;
#endif

const int sxl_user_item_size = sizeof(sxl_item);

void *sxl_user_build(sxl_item *sxl_items, int sxl_n)
{
    return (void *)SXL_FUNCTION(sxl_items, sxl_n);
}

void sxl_user_free(void *sxl_state)
{
    SXL_NAMED(SXL_FUNCTION, _free)(sxl_state);
}

#if defined(SXL_LOCATE)
long long sxl_user_find(void *sxl_state, unsigned char *sxl_pattern, int sxl_m, int *sxl_positions,
                        int sxl_room)
{
    (void)sxl_room;
#if defined(SXL_SECOND_TRY)
    *sxl_positions = (int)SXL_NAMED(SXL_FUNCTION, _find)(sxl_state, sxl_pattern, sxl_m);
    return 1;
#else
    return SXL_NAMED(SXL_FUNCTION, _find)(sxl_state, sxl_pattern, sxl_m, sxl_positions);
#endif
}
#else
long long sxl_user_query(void *sxl_state, int sxl_i, int sxl_j)
{
    return SXL_NAMED(SXL_FUNCTION, _query)(sxl_state, sxl_i, sxl_j);
}
#endif
#endif
