/*
 * As function.h, for C++17. SXL_FUNCTION may also be a template or a class, and may take and give
 * strings and vectors. The macros that contest code is fond of are dropped first.
 */
#undef int
#undef double
#undef min
#undef max
#undef size
#undef begin
#undef end
#undef first
#undef second

#include <iterator>
#include <string>
#include <type_traits>
#include <vector>

#pragma GCC visibility push(default)
extern "C" {
/* Set by the harness: an answer had this many numbers, and should have had that many. */
void (*sxl_user_miscounted)(long long given, long long wanted);
}
#pragma GCC visibility pop

namespace sxl_adapter
{

inline constexpr auto call = [](auto &&...sxl_a) -> decltype(SXL_FUNCTION(sxl_a...)) {
    return SXL_FUNCTION(sxl_a...);
};
using call_t = decltype(call);
using ints_t = std::vector<int>;

template <class... A> constexpr bool takes = std::is_invocable_v<call_t, A &...>;

/* The first of the types that the function takes as its first argument, before `Rest`; or void. */
template <class... Rest> struct before {
    template <class... T> struct first_of {
        using type = void;
    };
    template <class T, class... More> struct first_of<T, More...> {
        static auto pick()
        {
            if constexpr (takes<T, Rest...>)
                return static_cast<T *>(nullptr);
            else
                return static_cast<typename first_of<More...>::type *>(nullptr);
        }
        using type = std::remove_pointer_t<decltype(pick())>;
    };
};
template <class... Rest>
using text_for =
    typename before<Rest...>::template first_of<std::vector<unsigned char>, std::string, ints_t,
                                                std::vector<char>>::type;
template <class... Rest>
using pointer_for = typename before<Rest...>::template first_of<unsigned char *, char *>::type;

template <class... A> int status_of(A... sxl_a)
{
    if constexpr (std::is_void_v<std::invoke_result_t<call_t, A &...>>)
        return call(sxl_a...), 0;
    else
        return static_cast<int>(call(sxl_a...));
}

template <class T> int narrow(T sxl_x)
{
    return static_cast<T>(static_cast<int>(sxl_x)) == sxl_x ? static_cast<int>(sxl_x) : -1;
}

/* Drops a terminator's row. An LCP array may lack its last entry, which then stays unwritten. */
template <class C> int deliver(const C &sxl_given, int *sxl_out, int sxl_n, bool sxl_is_lcp)
{
    long long sxl_count = std::distance(std::begin(sxl_given), std::end(sxl_given));
    auto sxl_at = std::begin(sxl_given);

    if (sxl_count == sxl_n + 1LL) {
        int sxl_head = narrow(*sxl_at);
        int sxl_tail = narrow(*std::next(sxl_at, sxl_n));
        if (sxl_is_lcp ? sxl_head == 0 : sxl_head >= sxl_n && sxl_head >= sxl_tail)
            ++sxl_at, --sxl_count;
        else if (!sxl_is_lcp && sxl_tail >= sxl_n)
            --sxl_count;
    }
    if (sxl_count != sxl_n && !(sxl_is_lcp && sxl_count == sxl_n - 1))
        sxl_user_miscounted(sxl_count, sxl_n);
    for (long long sxl_k = 0; sxl_k < sxl_count; ++sxl_k, ++sxl_at)
        sxl_out[sxl_k] = narrow(*sxl_at);
    return 0;
}

template <class I> int sort_with(unsigned char *sxl_text, I *sxl_sa, I sxl_n)
{
    using pointer_t = pointer_for<I *, I>;

    if constexpr (!std::is_void_v<pointer_t>) {
        return status_of(reinterpret_cast<pointer_t>(sxl_text), sxl_sa, sxl_n);
    } else {
        using text_t = std::conditional_t<sizeof(I) != 0, text_for<>, void>;
        static_assert(!std::is_void_v<text_t>,
                      "a sorter is int f(const uint8_t *text, int32_t *sa, int32_t n), or takes a "
                      "string or a vector and returns the positions");
        text_t sxl_copy(sxl_text, sxl_text + sxl_n);
        return deliver(call(sxl_copy), sxl_sa, sxl_n, false);
    }
}

template <class I> int lcp_with(unsigned char *sxl_text, I *sxl_sa, I *sxl_lcp, I sxl_n)
{
    using pointer_t = pointer_for<I *, I *, I>;

    if constexpr (!std::is_void_v<pointer_t>) {
        return status_of(reinterpret_cast<pointer_t>(sxl_text), sxl_sa, sxl_lcp, sxl_n);
    } else {
        using text_t = text_for<std::vector<I>>;
        static_assert(!std::is_void_v<text_t>,
                      "an LCP function is int f(const uint8_t *text, const int32_t *sa, int32_t "
                      "*lcp, int32_t n), or takes a string or a vector and a vector<int>");
        text_t sxl_copy(sxl_text, sxl_text + sxl_n);
        std::vector<I> sxl_rows(sxl_sa, sxl_sa + sxl_n);
        return deliver(call(sxl_copy, sxl_rows), sxl_lcp, sxl_n, true);
    }
}

#if defined(SXL_RMQ) || defined(SXL_LCA) || defined(SXL_LOCATE)
#if defined(SXL_LOCATE)
using input_t = text_for<>;
#elif defined(SXL_LCA)
using input_t = before<>::first_of<ints_t, std::vector<long long>, std::vector<long>>::type;
#else
using input_t = before<>::first_of<std::vector<long long>, std::vector<long>, ints_t>::type;
#endif
static_assert(!std::is_void_v<input_t>,
              "the function or class takes a vector of integers, or for locate a string");

#if defined(SXL_LOCATE)
using item_t = unsigned char;
#else
using item_t = input_t::value_type;
#endif

/* What was built may go on reading its input. */
struct state_t {
    input_t sxl_input;
    std::invoke_result_t<call_t, input_t &> sxl_built;

    state_t(item_t *sxl_items, int sxl_n)
        : sxl_input(sxl_items, sxl_items + sxl_n), sxl_built(call(sxl_input))
    {
    }
};

template <class B, class... A> auto ask(B &sxl_built, A &...sxl_a)
{
    if constexpr (std::is_invocable_v<B &, A &...>)
        return sxl_built(sxl_a...);
    else if constexpr (sizeof...(A) == 1)
        return sxl_built.find(sxl_a...);
    else
        return sxl_built.query(sxl_a...);
}
#endif

} // namespace sxl_adapter

#pragma GCC visibility push(default)
extern "C" {
#if defined(SXL_CELL)
int sxl_user_fill(unsigned char *sxl_text, SXL_CELL *sxl_out, int sxl_n)
{
    return static_cast<int>(SXL_FUNCTION(sxl_text, sxl_out, sxl_n));
}
#elif defined(SXL_SA)
int sxl_user_sa(unsigned char *sxl_text, int *sxl_sa, int sxl_n)
{
    return sxl_adapter::sort_with(sxl_text, sxl_sa, sxl_n);
}
#elif defined(SXL_LCP)
int sxl_user_lcp(unsigned char *sxl_text, int *sxl_sa, int *sxl_lcp, int sxl_n)
{
    return sxl_adapter::lcp_with(sxl_text, sxl_sa, sxl_lcp, sxl_n);
}
#elif defined(SXL_RMQ) || defined(SXL_LCA) || defined(SXL_LOCATE)
extern const int sxl_user_item_size = sizeof(sxl_adapter::item_t);

void *sxl_user_build(sxl_adapter::item_t *sxl_items, int sxl_n)
{
    return new sxl_adapter::state_t(sxl_items, sxl_n);
}

void sxl_user_free(void *sxl_state)
{
    delete static_cast<sxl_adapter::state_t *>(sxl_state);
}

#if defined(SXL_LOCATE)
long long sxl_user_find(void *sxl_state, unsigned char *sxl_pattern, int sxl_m, int *sxl_positions,
                        int sxl_room)
{
    sxl_adapter::input_t sxl_copy(sxl_pattern, sxl_pattern + sxl_m);
    long long sxl_count = 0;

    for (auto sxl_x :
         sxl_adapter::ask(static_cast<sxl_adapter::state_t *>(sxl_state)->sxl_built, sxl_copy))
        if (sxl_count++ < sxl_room)
            sxl_positions[sxl_count - 1] = sxl_adapter::narrow(sxl_x);
    return sxl_count;
}
#else
long long sxl_user_query(void *sxl_state, int sxl_i, int sxl_j)
{
    return static_cast<long long>(
        sxl_adapter::ask(static_cast<sxl_adapter::state_t *>(sxl_state)->sxl_built, sxl_i, sxl_j));
}
#endif
#endif
}
#pragma GCC visibility pop
