/*
 * As function.h, for C++17. SXL_FUNCTION may also be a template or a class, and may take and give
 * strings and vectors. SXL_METHOD is what to ask of its result. Each type of text that has an
 * overload of its own is a form, and is served as a back-end; with SXL_SECOND_TRY only the first
 * is. The macros that contest code is fond of are dropped first.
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

#include <array>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#pragma GCC visibility push(default)
extern "C" {
/* Set by the host. The first is told that an answer had this many numbers, and should have had that
 * many. */
void (*sxl_user_miscounted)(long long given, long long wanted);
void (*sxl_user_row)(const long long *numbers);
int sxl_user_form;
}
#pragma GCC visibility pop

namespace sxl_adapter
{

inline constexpr auto call = [](auto &&...sxl_a) -> decltype(SXL_FUNCTION(sxl_a...)) {
    return SXL_FUNCTION(sxl_a...);
};
using call_t = decltype(call);
using ints_t = std::vector<int>;

/* No template's parameter is deduced from braces, so these reach only an overload for that very
 * type. */
inline constexpr auto braced =
    [](auto &sxl_t, auto &...sxl_a) -> decltype(void(SXL_FUNCTION({sxl_t}, sxl_a...))) {};
inline constexpr auto paired =
    [](auto &sxl_t,
       auto &...sxl_a) -> decltype(void(SXL_FUNCTION({sxl_t, std::size_t{}}, sxl_a...))) {};

template <class Way, class T, bool is_pointer = std::is_pointer_v<T>> constexpr bool works()
{
#if defined(SXL_SA)
    if constexpr (is_pointer)
        return std::is_invocable_v<Way, T &, int *&, int &>;
#elif defined(SXL_TREE)
    if constexpr (is_pointer)
        return std::is_invocable_v<Way, T &, int &, int *&, int *&, int *&, int *&>;
#elif defined(SXL_LCP)
    if constexpr (is_pointer)
        return std::is_invocable_v<Way, T &, int *&, int *&, int &>;
#else
    if constexpr (is_pointer)
        return false;
#endif
    else
#if defined(SXL_LCP)
        return std::is_invocable_v<Way, T &, ints_t &>;
#else
        return std::is_invocable_v<Way, T &>;
#endif
}

#if defined(SXL_RMQ)
using forms_t = std::tuple<std::vector<long long>, std::vector<long>, ints_t>;
#elif defined(SXL_LCA)
using forms_t = std::tuple<ints_t, std::vector<long long>, std::vector<long>>;
#else
#define SXL_TAKES_TEXT
using forms_t = std::tuple<unsigned char *, char *, std::vector<unsigned char>, std::string, ints_t,
                           std::vector<char>, std::string_view>;
inline constexpr const char *form_names[] = {
    "const uint8_t *",  "const char *",      "std::vector<uint8_t>", "std::string",
    "std::vector<int>", "std::vector<char>", "std::string_view"};
#endif
template <int K> using form_t = std::tuple_element_t<K, forms_t>;
inline constexpr int form_count = std::tuple_size_v<forms_t>;

/* A template may not compile for a later type, so none is tried once one works. */
template <int K> constexpr int first_form_from()
{
    if constexpr (K == form_count)
        return K;
    else if constexpr (works<call_t, form_t<K>>())
        return K;
    else
        return first_form_from<K + 1>();
}

template <int K> constexpr bool is_served()
{
    using text_t = form_t<K>;
#if defined(SXL_TAKES_TEXT) && !defined(SXL_SECOND_TRY)
    if constexpr (K <= first_form_from<0>())
        return K == first_form_from<0>();
    else if constexpr (K == first_form_from<2>())
        return true;
    else if constexpr (std::is_same_v<text_t, std::string_view>)
        return works<decltype(braced), text_t>() && !works<decltype(paired), const char *, false>();
    else if constexpr (works<decltype(braced), text_t>())
        return works<call_t, text_t>() && !works<decltype(braced), void *>();
    else if constexpr (std::is_same_v<text_t, std::string>) /* a template over strings alone */
        return works<call_t, text_t>() && !works<call_t, std::array<unsigned char, 1>>();
    else
        return false;
#else
    return sizeof(text_t) && K == first_form_from<0>();
#endif
}

/* Calls `work` with a null pointer to the type of the form, if that is served. */
template <int K = 0, class Work> void in_form(int sxl_form, Work sxl_work)
{
    static_assert(K > 0 || first_form_from<K>() < form_count,
                  "it takes none of the types that can be given");
    if constexpr (K < form_count) {
        if constexpr (is_served<K>()) {
            if (sxl_form == K)
                return sxl_work(static_cast<form_t<K> *>(nullptr));
        }
        in_form<K + 1>(sxl_form, sxl_work);
    }
}

template <class T, class Item> T given_as(Item *sxl_items, int sxl_n)
{
    if constexpr (std::is_pointer_v<T>)
        return reinterpret_cast<T>(sxl_items);
    else if constexpr (std::is_same_v<T, std::string_view>)
        return T(reinterpret_cast<char *>(sxl_items), static_cast<std::size_t>(sxl_n));
    else
        return T(sxl_items, sxl_items + sxl_n);
}

/* It goes on the heap, since contest code keeps large arrays in its objects. */
template <class... A> auto construct(A &...sxl_a)
{
    struct holder_t {
        std::invoke_result_t<call_t, A &...> sxl_built;
    };
    return std::unique_ptr<holder_t>(new holder_t{call(sxl_a...)});
}

/* What was built is asked by the method that was named, by a call, or by the usual method. */
template <class B, class... A> decltype(auto) ask(B &sxl_built, A &...sxl_a)
{
#if defined(SXL_METHOD)
    auto sxl_method = [](auto &sxl_b, auto &...sxl_x) -> decltype(sxl_b.SXL_METHOD(sxl_x...)) {
        return sxl_b.SXL_METHOD(sxl_x...);
    };
    if constexpr (sizeof...(A) == 0 && !std::is_invocable_v<decltype(sxl_method), B &>)
        return (sxl_built.SXL_METHOD);
    else
        return sxl_built.SXL_METHOD(sxl_a...);
#else
    if constexpr (sizeof...(A) == 0)
        return (sxl_built);
    else if constexpr (std::is_invocable_v<B &, A &...>)
        return sxl_built(sxl_a...);
    else if constexpr (sizeof...(A) == 1)
        return sxl_built.find(sxl_a...);
    else
        return sxl_built.query(sxl_a...);
#endif
}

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
template <class C> void deliver(const C &sxl_given, int *sxl_out, int sxl_n, bool sxl_is_lcp)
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
}

template <class T, class = void> constexpr bool is_range = false;
template <class T>
constexpr bool is_range<T, std::void_t<decltype(std::begin(std::declval<T &>()))>> = true;
template <class T> constexpr bool is_optional = false;
template <class T> constexpr bool is_optional<std::optional<T>> = true;

/* Visits each number in a number, an optional one, a range or a tuple. A pointer is an id. */
template <class T, class Visit> void flatten(T &&sxl_x, Visit &sxl_visit)
{
    using plain_t = std::remove_cv_t<std::remove_reference_t<T>>;

    if constexpr (std::is_pointer_v<plain_t>) {
        sxl_visit(sxl_x ? reinterpret_cast<long long>(sxl_x) : -1);
    } else if constexpr (is_optional<plain_t>) {
        if (sxl_x)
            flatten(*sxl_x, sxl_visit);
        else if constexpr (!is_range<typename plain_t::value_type>)
            sxl_visit(-1);
    } else if constexpr (is_range<plain_t>) {
        for (auto &&sxl_item : sxl_x)
            flatten(sxl_item, sxl_visit);
    } else if constexpr (std::is_convertible_v<plain_t, long long>) {
        sxl_visit(std::is_same_v<plain_t, unsigned> ? static_cast<int>(sxl_x)
                                                    : static_cast<long long>(sxl_x));
    } else {
        std::apply([&](auto &...sxl_items) { (flatten(sxl_items, sxl_visit), ...); }, sxl_x);
    }
}

template <class Rows> void list_rows(Rows &&sxl_rows)
{
    for (auto &&sxl_row : sxl_rows) {
        long long sxl_numbers[] = {0, 0, 0, 0, -1};
        int sxl_count = 0;
        auto sxl_take = [&](long long sxl_x) { sxl_numbers[sxl_count++ % 5] = sxl_x; };
        flatten(sxl_row, sxl_take);
        if (sxl_count != 4 && sxl_count != 5)
            sxl_user_miscounted(sxl_count, 5);
        sxl_user_row(sxl_numbers);
    }
}

/* What was built may go on reading its input. */
struct state_t {
    virtual ~state_t() = default;
    virtual long long query(int, int)
    {
        return 0;
    }
    virtual long long find(unsigned char *, int, int *, int)
    {
        return 0;
    }
};

template <class T> struct built_t : state_t {
    T sxl_input;
    decltype(construct(sxl_input)) sxl_holder;

    template <class Item>
    built_t(Item *sxl_items, int sxl_n)
        : sxl_input(given_as<T>(sxl_items, sxl_n)), sxl_holder(construct(sxl_input))
    {
    }

#if defined(SXL_LOCATE)
    long long find(unsigned char *sxl_pattern, int sxl_m, int *sxl_positions, int sxl_room) override
    {
        T sxl_copy = given_as<T>(sxl_pattern, sxl_m);
        long long sxl_count = 0;
        auto sxl_take = [&](long long sxl_x) {
            if (sxl_count++ < sxl_room)
                sxl_positions[sxl_count - 1] = narrow(sxl_x);
        };
        flatten(ask(sxl_holder->sxl_built, sxl_copy), sxl_take);
        return sxl_count;
    }
#else
    long long query(int sxl_i, int sxl_j) override
    {
        return static_cast<long long>(ask(sxl_holder->sxl_built, sxl_i, sxl_j));
    }
#endif
};

} // namespace sxl_adapter

/* Runs the statements with `sxl_input` in the type of the chosen form. */
#define SXL_IN_FORM(...)                                                                           \
    sxl_adapter::in_form(sxl_user_form, [&](auto *sxl_type) {                                      \
        using namespace sxl_adapter;                                                               \
        auto sxl_input = given_as<std::remove_pointer_t<decltype(sxl_type)>>(sxl_text, sxl_n);     \
        constexpr bool sxl_is_pointer = std::is_pointer_v<decltype(sxl_input)>;                    \
        __VA_ARGS__                                                                                \
    })

#pragma GCC visibility push(default)
extern "C" {
#if defined(SXL_CELL)
int sxl_user_fill(unsigned char *sxl_text, SXL_CELL *sxl_out, int sxl_n)
{
    return static_cast<int>(SXL_FUNCTION(sxl_text, sxl_out, sxl_n));
}
#else
const char *sxl_user_name_form(int sxl_form)
{
    const char *sxl_name = nullptr;

    sxl_adapter::in_form(sxl_form, [&](auto *) {
#if defined(SXL_TAKES_TEXT)
        sxl_name = sxl_adapter::form_names[sxl_form];
#else
        sxl_name = "";
#endif
    });
    return sxl_name;
}
#endif

#if defined(SXL_SA)
int sxl_user_sa(unsigned char *sxl_text, int *sxl_sa, int sxl_n)
{
    int sxl_status = 0;

    SXL_IN_FORM(if constexpr (sxl_is_pointer) sxl_status = status_of(sxl_input, sxl_sa, sxl_n);
                else deliver(ask(construct(sxl_input)->sxl_built), sxl_sa, sxl_n, false););
    return sxl_status;
}
#elif defined(SXL_LCP)
int sxl_user_lcp(unsigned char *sxl_text, int *sxl_sa, int *sxl_lcp, int sxl_n)
{
    int sxl_status = 0;

    SXL_IN_FORM(if constexpr (sxl_is_pointer) sxl_status =
                    status_of(sxl_input, sxl_sa, sxl_lcp, sxl_n);
                else {
                    ints_t sxl_rows(sxl_sa, sxl_sa + sxl_n);
                    deliver(ask(construct(sxl_input, sxl_rows)->sxl_built), sxl_lcp, sxl_n, true);
                });
    return sxl_status;
}
#elif defined(SXL_TREE)
extern const unsigned sxl_user_listing_forms = ~3U; /* all but the two pointers */

int sxl_user_fill(unsigned char *sxl_text, int sxl_n, int *sxl_parent, int *sxl_start, int *sxl_end,
                  int *sxl_link)
{
    int sxl_count = 0;

    SXL_IN_FORM(if constexpr (sxl_is_pointer) sxl_count =
                    status_of(sxl_input, sxl_n, sxl_parent, sxl_start, sxl_end, sxl_link);
                else list_rows(ask(construct(sxl_input)->sxl_built)););
    return sxl_count;
}
#elif defined(SXL_RMQ) || defined(SXL_LCA) || defined(SXL_LOCATE)
#if defined(SXL_LOCATE)
using sxl_item_t = unsigned char;
#else
using sxl_item_t =
    sxl_adapter::form_t<sxl_adapter::first_form_from<0>() % sxl_adapter::form_count>::value_type;
#endif
extern const int sxl_user_item_size = sizeof(sxl_item_t);

void *sxl_user_build(sxl_item_t *sxl_items, int sxl_n)
{
    sxl_adapter::state_t *sxl_state = nullptr;

    sxl_adapter::in_form(sxl_user_form, [&](auto *sxl_type) {
        sxl_state =
            new sxl_adapter::built_t<std::remove_pointer_t<decltype(sxl_type)>>(sxl_items, sxl_n);
    });
    return sxl_state;
}

void sxl_user_free(void *sxl_state)
{
    delete static_cast<sxl_adapter::state_t *>(sxl_state);
}

long long sxl_user_find(void *sxl_state, unsigned char *sxl_pattern, int sxl_m, int *sxl_positions,
                        int sxl_room)
{
    return static_cast<sxl_adapter::state_t *>(sxl_state)->find(sxl_pattern, sxl_m, sxl_positions,
                                                                sxl_room);
}

long long sxl_user_query(void *sxl_state, int sxl_i, int sxl_j)
{
    return static_cast<sxl_adapter::state_t *>(sxl_state)->query(sxl_i, sxl_j);
}
#endif
}
#pragma GCC visibility pop
