/*
 * Exports SXL_FUNCTION as host/exports.h describes, for C++17, after what foreign/glue.c writes. It
 * may be a template or a class, and may take and give strings and vectors. SXL_FORM says what it
 * takes and gives, and SXL_METHOD what to ask of its result. Each type of text that has an overload
 * of its own is served as a back-end; with SXL_SECOND_TRY only the first is. The macros that
 * contest code is fond of are dropped first.
 */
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
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

#pragma GCC visibility push(default)
extern "C" {
/* Set by the host. The first is told that a row had this many numbers, and should have had that
 * many. */
void (*sxl_user_miscounted)(long long given, long long wanted);
void (*sxl_user_row)(const long long *numbers);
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

inline constexpr std::string_view form = SXL_FORM;
inline constexpr bool takes_text = form[0] == 's', finds = form.back() == 'f',
                      is_asked = finds || form.back() == 'q';

/* The arguments that follow a pointer to the text, and those that follow a container. */
inline auto after_pointer(const long long *sxl_a)
{
    return [](auto, auto... sxl_x) { return std::make_tuple(sxl_x...); }(SXL_ARGUMENTS(sxl_a));
}

template <char letter = form[1]> auto after_container([[maybe_unused]] const long long *sxl_a)
{
    if constexpr (letter == 'p')
        return std::make_tuple(ints_t(reinterpret_cast<int *>(sxl_a[1]),
                                      reinterpret_cast<int *>(sxl_a[1]) + sxl_a[2]));
    else if constexpr (letter == 'r')
        return std::make_tuple(static_cast<int>(sxl_a[1]));
    else
        return std::tuple<>();
}

template <class Way, class T, class... A> constexpr bool accepts(std::tuple<A...> *)
{
    return std::is_invocable_v<Way, T &, A &...>;
}

template <class Way, class T, bool is_pointer = std::is_pointer_v<T>> constexpr bool works()
{
    if constexpr (!is_pointer)
        return accepts<Way, T>(static_cast<decltype(after_container(nullptr)) *>(nullptr));
    else if constexpr (is_asked)
        return false;
    else
        return accepts<Way, T>(static_cast<decltype(after_pointer(nullptr)) *>(nullptr));
}

template <class... T> using vectors_t = std::tuple<std::vector<T>...>;
using texts_t = std::tuple<unsigned char *, char *, std::vector<unsigned char>, std::string, ints_t,
                           std::vector<char>, std::string_view, std::vector<unsigned short>,
                           std::vector<unsigned>, std::vector<long>, std::vector<long long>,
                           std::vector<unsigned long>, std::vector<unsigned long long>,
                           std::u16string, std::u32string>;
inline constexpr const char *text_names[] = {"const uint8_t *",
                                             "const char *",
                                             "std::vector<uint8_t>",
                                             "std::string",
                                             "std::vector<int>",
                                             "std::vector<char>",
                                             "std::string_view",
                                             "std::vector<uint16_t>",
                                             "std::vector<uint32_t>",
                                             "std::vector<long>",
                                             "std::vector<long long>",
                                             "std::vector<unsigned long>",
                                             "std::vector<unsigned long long>",
                                             "std::u16string",
                                             "std::u32string"};
inline constexpr int first_rare_text = 7;
using inputs_t = std::conditional_t<
    takes_text, texts_t,
    std::conditional_t<
        form[0] == 'v',
        vectors_t<long long, long, int, unsigned long long, unsigned long, unsigned>,
        vectors_t<int, long long, long, unsigned, unsigned long long, unsigned long>>>;
template <int K> using input_t = std::tuple_element_t<K, inputs_t>;
inline constexpr int input_count = std::tuple_size_v<inputs_t>;

/* A template may not compile for a later type, so none is tried once one works. */
template <int K> constexpr int first_input_from()
{
    if constexpr (K == input_count)
        return K;
    else if constexpr (works<call_t, input_t<K>>())
        return K;
    else
        return first_input_from<K + 1>();
}

/* A class whose constructor is a template takes braces too, even around types that nobody names. */
template <class Way = decltype(braced)> constexpr bool takes_any_text()
{
    return works<Way, std::vector<signed char>>() || works<Way, std::wstring>();
}

template <int K> constexpr bool is_served()
{
    using text_t = input_t<K>;
#if defined(SXL_SECOND_TRY)
    return sizeof(text_t) && K == first_input_from<0>();
#else
    if constexpr (!takes_text || K <= first_input_from<0>())
        return K == first_input_from<0>();
    else if constexpr (K == first_input_from<2>())
        return true;
    else if constexpr (K >= first_rare_text && takes_any_text())
        return false;
    else if constexpr (std::is_same_v<text_t, std::string_view>)
        return works<decltype(braced), text_t>() && !works<decltype(paired), const char *, false>();
    else if constexpr (works<decltype(braced), text_t>())
        return works<call_t, text_t>() && !works<decltype(braced), void *>();
    else if constexpr (std::is_same_v<text_t, std::string>) /* a template over strings alone */
        return works<call_t, text_t>() && !works<call_t, std::array<unsigned char, 1>>();
    else
        return false;
#endif
}

/* Calls `work` with the place of the overload's type among the inputs, if there is that overload.
 */
template <int K = 0, class Work> void in_overload(int sxl_overload, Work sxl_work)
{
    static_assert(K > 0 || first_input_from<K>() < input_count,
                  "it takes none of the types that can be given");
    if constexpr (K < input_count) {
        if constexpr (is_served<K>()) {
            if (sxl_overload-- == 0)
                return sxl_work(std::integral_constant<int, K>());
        }
        in_overload<K + 1>(sxl_overload, sxl_work);
    }
}

template <class T> T given_as(long long sxl_address, long long sxl_n)
{
    auto *sxl_items = reinterpret_cast<typename T::value_type *>(sxl_address);

    if constexpr (std::is_same_v<T, std::string_view>)
        return T(sxl_items, static_cast<std::size_t>(sxl_n));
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

template <class... A> long long result_of(A... sxl_a)
{
    if constexpr (std::is_void_v<std::invoke_result_t<call_t, A &...>>)
        return call(sxl_a...), 0;
    else
        return static_cast<long long>(call(sxl_a...));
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
    } else if constexpr (std::is_same_v<plain_t, char>) {
        sxl_visit(form.back() == 's' ? static_cast<unsigned char>(sxl_x) : sxl_x);
    } else if constexpr (std::is_convertible_v<plain_t, long long>) {
        sxl_visit(std::is_same_v<plain_t, unsigned> ? static_cast<int>(sxl_x)
                                                    : static_cast<long long>(sxl_x));
    } else {
        std::apply([&](auto &...sxl_items) { (flatten(sxl_items, sxl_visit), ...); }, sxl_x);
    }
}

/* Returns how many numbers there are, also beyond the room. */
template <class T> long long list_numbers(T &&sxl_answer, int *sxl_cells, long long sxl_room)
{
    static_assert(finds || !std::is_scalar_v<std::remove_reference_t<T>>, "it gives no list");
    long long sxl_count = 0;
    auto sxl_take = [&](long long sxl_x) {
        if (sxl_count++ < sxl_room)
            sxl_cells[sxl_count - 1] =
                static_cast<int>(sxl_x) == sxl_x ? static_cast<int>(sxl_x) : -1;
    };
    flatten(sxl_answer, sxl_take);
    return sxl_count;
}

template <class Rows> long long list_rows(Rows &&sxl_rows)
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
    return 0;
}

/* What was built may go on reading its input. */
struct state_t {
    virtual ~state_t() = default;
    virtual long long query(int, int) = 0;
    virtual long long find(long long, long long, int *, long long) = 0;
};

template <class T> struct built_t : state_t {
    T sxl_input;
    decltype(construct(sxl_input)) sxl_holder;

    explicit built_t(const long long *sxl_a)
        : sxl_input(given_as<T>(sxl_a[0], sxl_a[2])), sxl_holder(construct(sxl_input))
    {
    }

    long long query(int sxl_i, int sxl_j) override
    {
        if constexpr (!finds)
            return static_cast<long long>(ask(sxl_holder->sxl_built, sxl_i, sxl_j));
        return 0;
    }

    long long find(long long sxl_pattern, long long sxl_m, int *sxl_positions,
                   long long sxl_room) override
    {
        if constexpr (finds) {
            T sxl_copy = given_as<T>(sxl_pattern, sxl_m);
            return list_numbers(ask(sxl_holder->sxl_built, sxl_copy), sxl_positions, sxl_room);
        }
        return 0;
    }
};

/* The facts are what it says, its largest symbol, and then the sizes. */
template <class T> void describe(long long *sxl_f)
{
    enum {
        SAYS_32_BITS = 1 << 0,
        SAYS_UNSIGNED = 1 << 3,
        SAYS_LISTS = 1 << 7
    };

    if constexpr (std::is_pointer_v<T>) {
        __builtin_memcpy(sxl_f, sxl_facts, sizeof sxl_facts);
    } else {
        using item_t = typename T::value_type;
        sxl_f[0] = SAYS_LISTS;
        if constexpr (form[0] == 'v')
            sxl_f[0] |= (sizeof(item_t) == 4 ? SAYS_32_BITS : 0) |
                        (std::is_unsigned_v<item_t> ? SAYS_UNSIGNED : 0);
        else if constexpr (takes_text && sizeof(item_t) > 1)
            if (!takes_any_text() || !works<call_t, std::vector<unsigned char>>())
                sxl_f[1] = std::numeric_limits<
                    std::conditional_t<sizeof(item_t) == 8, unsigned, item_t>>::max();
        sxl_f[2] = sizeof(item_t);
        sxl_f[3] = form[1] == 'p' ? sizeof(int) : 0;
        sxl_f[5] = sizeof(int);
    }
}

template <class T> long long run(const long long *sxl_a)
{
    if constexpr (std::is_pointer_v<T>) {
        return std::apply(
            [&](auto... sxl_x) { return result_of(reinterpret_cast<T>(sxl_a[0]), sxl_x...); },
            after_pointer(sxl_a));
    } else if constexpr (is_asked) {
        return reinterpret_cast<long long>(static_cast<state_t *>(new built_t<T>(sxl_a)));
    } else {
        T sxl_input = given_as<T>(sxl_a[0], sxl_a[2]);
        auto sxl_more = after_container(sxl_a);
        auto sxl_holder =
            std::apply([&](auto &...sxl_x) { return construct(sxl_input, sxl_x...); }, sxl_more);
        if constexpr (form.back() == 't')
            return list_rows(ask(sxl_holder->sxl_built));
        else
            return list_numbers(ask(sxl_holder->sxl_built), reinterpret_cast<int *>(sxl_a[3]),
                                sxl_a[4]);
    }
}

} // namespace sxl_adapter

#pragma GCC visibility push(default)
extern "C" {
const char *sxl_user_describe(int sxl_overload, long long *sxl_f)
{
    const char *sxl_name = nullptr;

    sxl_adapter::in_overload(sxl_overload, [&](auto sxl_k) {
        sxl_adapter::describe<sxl_adapter::input_t<decltype(sxl_k)::value>>(sxl_f);
        sxl_name = sxl_adapter::takes_text ? sxl_adapter::text_names[sxl_k] : "";
    });
    return sxl_name;
}

long long sxl_user_call(int sxl_overload, const long long *sxl_a)
{
    long long sxl_result = 0;

    sxl_adapter::in_overload(sxl_overload, [&](auto sxl_k) {
        sxl_result = sxl_adapter::run<sxl_adapter::input_t<decltype(sxl_k)::value>>(sxl_a);
    });
    return sxl_result;
}

void sxl_user_free(void *sxl_state)
{
    delete static_cast<sxl_adapter::state_t *>(sxl_state);
}

long long sxl_user_find(void *sxl_state, const void *sxl_pattern, long long sxl_m,
                        int *sxl_positions, long long sxl_room)
{
    return static_cast<sxl_adapter::state_t *>(sxl_state)->find(
        reinterpret_cast<long long>(sxl_pattern), sxl_m, sxl_positions, sxl_room);
}

long long sxl_user_query(void *sxl_state, long long sxl_i, long long sxl_j)
{
    return static_cast<sxl_adapter::state_t *>(sxl_state)->query(static_cast<int>(sxl_i),
                                                                 static_cast<int>(sxl_j));
}
}
#pragma GCC visibility pop
