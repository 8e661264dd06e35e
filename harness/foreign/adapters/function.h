/*
 * Compiled after a user's file and what foreign/glue.c writes, if the plain function SXL_FUNCTION
 * builds a structure. It exports the functions that go with that one, in C and in any C++. With
 * SXL_SECOND_TRY, a search gives one number.
 */
#define SXL_JOIN(name, ending) name##ending
#define SXL_NAMED(name, ending) SXL_JOIN(name, ending)

#ifdef __cplusplus
typedef __typeof__(SXL_CALL(sxl_facts)) sxl_state_t;
#else
typedef void *sxl_state_t;
#endif

SXL_EXPORT void sxl_user_free(void *sxl_state)
{
    SXL_NAMED(SXL_FUNCTION, _free)((sxl_state_t)sxl_state);
}

#if defined(SXL_FINDS)
SXL_EXPORT long long sxl_user_find(void *sxl_state, SXL_ITEM *sxl_pattern, long long sxl_m,
                                   int *sxl_positions, long long sxl_room)
{
    (void)sxl_room;
#if defined(SXL_SECOND_TRY)
    *sxl_positions =
        (int)SXL_NAMED(SXL_FUNCTION, _find)((sxl_state_t)sxl_state, sxl_pattern, (int)sxl_m);
    return 1;
#else
    return SXL_NAMED(SXL_FUNCTION, _find)((sxl_state_t)sxl_state, sxl_pattern, (int)sxl_m,
                                          sxl_positions);
#endif
}
#else
SXL_EXPORT long long sxl_user_query(void *sxl_state, long long sxl_i, long long sxl_j)
{
    return SXL_NAMED(SXL_FUNCTION, _query)((sxl_state_t)sxl_state, (int)sxl_i, (int)sxl_j);
}
#endif
