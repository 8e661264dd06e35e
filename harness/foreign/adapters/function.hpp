/*
 * Exports SXL_FUNCTION as host/exports.h describes, after what foreign/glue.c writes. It may be a
 * template or a class, and may take and give strings and vectors. SXL_TAKES, SXL_AND and SXL_GIVES
 * are the first two letters of its form and the last. Each type of text that has an overload of its
 * own is served as a back-end; with SXL_SECOND_TRY only the first is. This file is compiled at the
 * user's language level, so it keeps to C++11. The favourite macros of contest code are dropped.
 */
#pragma GCC system_header /* the user's warnings are for the user's code */
#undef double
#undef min
#undef max
#undef size
#undef begin
#undef end
#undef first
#undef second

#include <array>
#include <cstdlib>
#include <iterator>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>
#if __cplusplus >= 201703L
#include <optional>
#include <string_view>
#endif

#pragma GCC visibility push(default)
extern "C" {
/* Set by the host. The first is told how many numbers a row had, and should have had. */
void (*sxl_user_miscounted)(long long given, long long wanted);
void (*sxl_user_row)(const long long *numbers);
}
#pragma GCC visibility pop

#define SXL_RETURNS(...)                                                                           \
    ->decltype(__VA_ARGS__)                                                                        \
    {                                                                                              \
        return __VA_ARGS__;                                                                        \
    }

namespace sxl_adapter
{

/* These come first, so that no name of ours hides the user's. */
struct call_t {
    template <class... A> auto operator()(A &...sxl_a) SXL_RETURNS(SXL_FUNCTION(sxl_a...));
};

/* No template's parameter is deduced from braces, so these reach only an overload for that very
 * type. */
struct braced_t {
    template <class T, class... A>
    auto operator()(T &sxl_t, A &...sxl_a) -> decltype(void(SXL_FUNCTION({sxl_t}, sxl_a...)));
};
struct paired_t {
    template <class T, class... A>
    auto operator()(T &sxl_t, A &...sxl_a)
        -> decltype(void(SXL_FUNCTION({sxl_t, std::size_t{}}, sxl_a...)));
};

template <class Way, class... A> using result_t = decltype(Way()(std::declval<A &>()...));

/* Before C++17 a class that cannot be moved cannot be returned either, so it is built in place. */
template <class... A> struct holder_t {
    result_t<call_t, A...> sxl_built;

#if __cplusplus < 201703L
    /* This is a valid cast to a class, but never a valid call. */
    template <class T, class = decltype((SXL_FUNCTION)(void(std::declval<T>()), std::declval<T>()))>
    holder_t(int, T &sxl_t) : sxl_built(sxl_t)
    {
    }
#endif
    holder_t(long, A &...sxl_a) : sxl_built(call_t()(sxl_a...))
    {
    }
};

/* `when` looks only at the branch that it takes, since the user's templates may not compile for the
 * types in the other. */
using yes_t = std::true_type;
using no_t = std::false_type;
template <bool B> using flag_t = std::integral_constant<bool, B>;
template <int K> using number_t = std::integral_constant<int, K>;
template <bool B, class T, class U> using either_t = typename std::conditional<B, T, U>::type;
template <class If, class T, class U = no_t> struct when : either_t<If::value, T, U> {
};
template <class T, class U> using but_not = when<T, when<U, no_t, yes_t>>;

template <class T> no_t is_optional(const T *);
#if __cplusplus >= 201703L
template <class T> yes_t is_optional(const std::optional<T> *);
using view_t = std::string_view;
#else
using view_t = std::string; /* holds the place, and is never served there */
#endif

using ints_t = std::vector<int>;
constexpr bool takes_text = SXL_TAKES == 's', is_asked = SXL_GIVES == 'f' || SXL_GIVES == 'q';

/* The arguments that follow a pointer to the text, and those that follow a container. */
template <class T, class... A> std::tuple<A...> *but_first(T, A...);
using after_pointer_t = decltype(but_first(SXL_ARGUMENTS(sxl_facts)));
using after_container_t = either_t<SXL_AND == 'p', std::tuple<ints_t>,
                                   either_t<SXL_AND == 'r', std::tuple<int>, std::tuple<>>> *;

template <class Way, class T, class... A, class = result_t<Way, T, A...>>
yes_t accepts(std::tuple<A...> *);
template <class Way, class T> no_t accepts(const void *);

template <class Way, class T, bool is_pointer = std::is_pointer<T>::value>
struct works : decltype(accepts<either_t<is_pointer && is_asked, int, Way>, T>(
                   either_t<is_pointer, after_pointer_t, after_container_t>())) {
};

template <class... T> using vectors_t = std::tuple<std::vector<T>...>;
using texts_t =
    std::tuple<unsigned char *, char *, std::vector<unsigned char>, std::string, ints_t,
               std::vector<char>, view_t, std::vector<unsigned short>, std::vector<unsigned>,
               std::vector<long>, std::vector<long long>, std::vector<unsigned long>,
               std::vector<unsigned long long>, std::u16string, std::u32string>;
// clang-format off
constexpr const char *text_names[] = {
    "const uint8_t *", "const char *", "std::vector<uint8_t>", "std::string", "std::vector<int>",
    "std::vector<char>", "std::string_view", "std::vector<uint16_t>", "std::vector<uint32_t>",
    "std::vector<long>", "std::vector<long long>", "std::vector<unsigned long>",
    "std::vector<unsigned long long>", "std::u16string", "std::u32string"};
// clang-format on
constexpr int first_container = 2, view_place = 6, first_rare_text = 7;
using inputs_t = either_t<
    takes_text, texts_t,
    either_t<SXL_TAKES == 'v',
             vectors_t<long long, long, int, unsigned long long, unsigned long, unsigned>,
             vectors_t<int, long long, long, unsigned, unsigned long long, unsigned long>>>;
template <int K> using input_t = typename std::tuple_element<K, inputs_t>::type;
constexpr int input_count = std::tuple_size<inputs_t>::value;

/* A template may not compile for a later type, so none is tried once one works. */
template <int K>
struct first_from : when<works<call_t, input_t<K>>, number_t<K>, first_from<K + 1>> {
};
template <> struct first_from<input_count> : number_t<input_count> {
};
constexpr int first_input = first_from<0>::value;
static_assert(first_input < input_count, "it takes none of the types that can be given");

/* A class whose constructor is a template takes braces too, even around types that nobody names. */
using takes_any_text =
    when<works<braced_t, std::vector<signed char>>, yes_t, works<braced_t, std::wstring>>;

#if defined(SXL_SECOND_TRY) || SXL_TAKES != 's'
template <int K> using is_served = flag_t<K == first_input>;
#else
using has_view = when<flag_t<__cplusplus >= 201703L>,
                      but_not<works<braced_t, view_t>, works<paired_t, const char *, false>>>;
/* Where braces do not work, there may be a template over strings alone. */
template <class T>
using has_overload =
    when<works<braced_t, T>, but_not<works<call_t, T>, works<braced_t, void *>>,
         when<std::is_same<T, std::string>,
              but_not<works<call_t, T>, works<call_t, std::array<unsigned char, 1>>>>>;
template <int K>
using is_served = when<flag_t<K <= first_input || K == first_from<first_container>::value>,
                       flag_t<K >= first_input>,
                       when<when<flag_t<K >= first_rare_text>, takes_any_text>, no_t,
                            either_t<K == view_place, has_view, has_overload<input_t<K>>>>>;
#endif

/* An argument of the host's, as the type that the last one points at. */
template <class T, class Item = typename T::value_type>
auto given_as(long long sxl_x, long long sxl_n, T *)
    SXL_RETURNS(T((Item *)sxl_x, (Item *)sxl_x + sxl_n));
inline auto given_as(long long sxl_x, long long sxl_n, view_t *)
    SXL_RETURNS(view_t((char *)sxl_x, (std::size_t)sxl_n));
inline auto given_as(long long sxl_x, long long, int *) SXL_RETURNS((int)sxl_x);

/* Given 0, the first of these that compiles is taken. The last makes the compiler say why not. */
template <class B, class... A> auto ask(int, B &sxl_b, A &...sxl_a) SXL_RETURNS((SXL_ASK));
template <class B, class... A> auto ask(long, B &sxl_b, A &...sxl_a) SXL_RETURNS((SXL_OR_ELSE));
template <class B, class... A>
either_t<SXL_GIVES == 'q', int, ints_t> ask(std::tuple<int>, B &sxl_b, A &...sxl_a)
{
    return SXL_OR_ELSE;
}

template <class T, class = decltype(std::begin(std::declval<T &>()))> yes_t is_range(int);
template <class T> no_t is_range(long);

/* Visits each number in a number, an optional one, a range or a tuple. A pointer is an id. The last
 * argument says which it is: a sort below 0, or how many fields of a tuple are to be visited. */
template <class Visit> struct flattener_t {
    static constexpr int sxl_pointer = -4, sxl_optional = -3, sxl_range = -2, sxl_number = -1;
    Visit sxl_visit;

    template <class T> void operator()(T &sxl_x)
    {
        using sort_t = when<
            std::is_pointer<T>, number_t<sxl_pointer>,
            when<decltype(is_optional(static_cast<T *>(nullptr))), number_t<sxl_optional>,
                 when<decltype(is_range<typename std::remove_cv<T>::type>(0)), number_t<sxl_range>,
                      when<std::is_convertible<T, long long>, number_t<sxl_number>,
                           std::tuple_size<T>>>>>;
        sxl_take(sxl_x, number_t<sort_t::value>());
    }
    template <class T> void sxl_take(T &sxl_x, number_t<sxl_pointer>)
    {
        sxl_visit(sxl_x ? reinterpret_cast<long long>(sxl_x) : -1);
    }
    template <class T> void sxl_take(T &sxl_x, number_t<sxl_optional>)
    {
        if (sxl_x)
            (*this)(*sxl_x);
        else if (!decltype(is_range<typename T::value_type>(0))::value)
            sxl_visit(-1);
    }
    template <class T> void sxl_take(T &sxl_x, number_t<sxl_range>)
    {
        for (auto &&sxl_item : sxl_x)
            (*this)(sxl_item);
    }
    template <class T> void sxl_take(T &sxl_x, number_t<sxl_number>)
    {
        constexpr bool is_byte = std::is_same<const T, const char>::value && SXL_GIVES == 's';
        using wrapped_t = either_t<std::is_same<const T, const unsigned>::value, int, long long>;
        sxl_visit(static_cast<either_t<is_byte, unsigned char, wrapped_t>>(sxl_x));
    }
    template <class T> void sxl_take(T &, number_t<0>)
    {
    }
    template <class T, int K> void sxl_take(T &sxl_x, number_t<K>)
    {
        sxl_take(sxl_x, number_t<K - 1>());
        (*this)(std::get<K - 1>(sxl_x));
    }
};

/* Returns how many numbers there are, also beyond the room. Rows go to the host instead. */
template <class T> long long list_answer(T &&sxl_answer, int *sxl_cells, long long sxl_room)
{
    static_assert(SXL_GIVES == 'f' ||
                      !std::is_scalar<typename std::remove_reference<T>::type>::value,
                  "it gives no list");
#if SXL_GIVES == 't'
    for (auto &&sxl_row : sxl_answer) {
        long long sxl_numbers[] = {0, 0, 0, 0, -1};
        int sxl_count = 0;
        auto sxl_keep = [&](long long sxl_x) { sxl_numbers[sxl_count++ % 5] = sxl_x; };
        flattener_t<decltype(sxl_keep)>{sxl_keep}(sxl_row);
        if (sxl_count != 4 && sxl_count != 5)
            sxl_user_miscounted(sxl_count, 5);
        sxl_user_row(sxl_numbers);
    }
    return 0;
#else
    long long sxl_count = 0;
    auto sxl_keep = [&](long long sxl_x) {
        if (sxl_count++ < sxl_room)
            sxl_cells[sxl_count - 1] =
                static_cast<int>(sxl_x) == sxl_x ? static_cast<int>(sxl_x) : -1;
    };
    flattener_t<decltype(sxl_keep)>{sxl_keep}(sxl_answer);
    return sxl_count;
#endif
}

struct state_t {
    virtual ~state_t() = default;
    /* Takes two numbers or a pattern and its length, and then the room for a list. */
    virtual long long answer(long long, long long, int *, long long) = 0;
};

/* It goes on the heap, since contest code keeps large arrays in its objects. What was built may go
 * on reading its inputs. */
template <class T> struct served_t final : state_t {
    using item_t = typename T::value_type;
    T sxl_input;
    either_t<SXL_AND == 'p', ints_t, int> sxl_more;
#if SXL_AND == '>'
    holder_t<T> sxl_holder{0, sxl_input};
#else
    holder_t<T, decltype(sxl_more)> sxl_holder{0, sxl_input, sxl_more};
#endif
#if !defined(__cpp_aligned_new)
    static void *operator new(std::size_t sxl_size) noexcept
    {
        return ::aligned_alloc(alignof(served_t), sxl_size);
    }
    static void operator delete(void *sxl_state)
    {
        std::free(sxl_state);
    }
#endif

    explicit served_t(const long long *sxl_a)
        : sxl_input(given_as(sxl_a[0], sxl_a[2], &sxl_input)),
          sxl_more(given_as(sxl_a[1], sxl_a[2], &sxl_more))
    {
    }

    long long answer(long long sxl_x, long long sxl_y, int *sxl_cells, long long sxl_room) override
    {
#if SXL_GIVES == 'q'
        int sxl_i = static_cast<int>(sxl_x), sxl_j = static_cast<int>(sxl_y);
        return static_cast<long long>(ask(0, sxl_holder.sxl_built, sxl_i, sxl_j));
#elif SXL_GIVES == 'f'
        T sxl_pattern = given_as(sxl_x, sxl_y, &sxl_input);
        return list_answer(ask(0, sxl_holder.sxl_built, sxl_pattern), sxl_cells, sxl_room);
#else
        return list_answer(ask(0, sxl_holder.sxl_built), sxl_cells, sxl_room);
#endif
    }

    static long long run(const long long *sxl_a)
    {
        state_t *sxl_state = new served_t(sxl_a);
        if (is_asked)
            return reinterpret_cast<long long>(sxl_state);
        long long sxl_count = sxl_state->answer(0, 0, reinterpret_cast<int *>(sxl_a[3]), sxl_a[4]);
        delete sxl_state;
        return sxl_count;
    }

    /* The facts are what it says, its largest symbol, and then the sizes. */
    static void describe(long long *sxl_f)
    {
        constexpr int says_32_bits = 1 << 0, says_unsigned = 1 << 3, says_lists = 1 << 7;
        using is_wide = but_not<flag_t<(takes_text && sizeof(item_t) > 1)>,
                                when<takes_any_text, works<call_t, std::vector<unsigned char>>>>;

        sxl_f[0] = says_lists;
        if (SXL_TAKES == 'v')
            sxl_f[0] |= (sizeof(item_t) == 4 ? says_32_bits : 0) |
                        (std::is_unsigned<item_t>::value ? says_unsigned : 0);
        if (is_wide::value)
            sxl_f[1] = std::numeric_limits<either_t<sizeof(item_t) == 8, unsigned, item_t>>::max();
        sxl_f[2] = sizeof(item_t);
        sxl_f[3] = SXL_AND == 'p' ? sizeof(int) : 0;
        sxl_f[5] = sizeof(int);
    }
};

template <class T> struct served_t<T *> {
    template <class... A> static long long call(void *sxl_address, A... sxl_a)
    {
        T *sxl_text = static_cast<T *>(sxl_address);
        static_assert(!std::is_pointer<result_t<call_t, T *, A...>>::value, "it gives no number");
        return SXL_RESULT(call_t()(sxl_text, sxl_a...));
    }
    static long long run(const long long *sxl_a)
    {
        return call(SXL_ARGUMENTS(sxl_a));
    }
    static void describe(long long *sxl_f)
    {
        __builtin_memcpy(sxl_f, sxl_facts, sizeof sxl_facts);
    }
};

/* Calls the overload with that number, or describes it if there are no arguments. */
inline const char *serve(int, const long long *, long long *, number_t<input_count>)
{
    return nullptr;
}

template <int K>
const char *serve(int sxl_overload, const long long *sxl_a, long long *sxl_out, number_t<K>)
{
    using chosen_t = served_t<input_t<is_served<K>::value ? K : first_input>>;

    if (!is_served<K>::value || sxl_overload-- > 0)
        return serve(sxl_overload, sxl_a, sxl_out, number_t<K + 1>());
    sxl_a ? void(*sxl_out = chosen_t::run(sxl_a)) : chosen_t::describe(sxl_out);
    return takes_text ? text_names[K] : "";
}

} // namespace sxl_adapter

SXL_EXPORT const char *sxl_user_describe(int sxl_overload, long long *sxl_f)
{
    return sxl_adapter::serve(sxl_overload, nullptr, sxl_f, sxl_adapter::number_t<0>());
}

SXL_EXPORT long long sxl_user_call(int sxl_overload, const long long *sxl_a)
{
    long long sxl_result = 0;

    sxl_adapter::serve(sxl_overload, sxl_a, &sxl_result, sxl_adapter::number_t<0>());
    return sxl_result;
}

SXL_EXPORT void sxl_user_free(void *sxl_state)
{
    delete static_cast<sxl_adapter::state_t *>(sxl_state);
}

SXL_EXPORT long long sxl_user_find(void *sxl_state, const void *sxl_pattern, long long sxl_m,
                                   int *sxl_positions, long long sxl_room)
{
    return static_cast<sxl_adapter::state_t *>(sxl_state)->answer(
        reinterpret_cast<long long>(sxl_pattern), sxl_m, sxl_positions, sxl_room);
}

SXL_EXPORT long long sxl_user_query(void *sxl_state, long long sxl_i, long long sxl_j)
{
    return static_cast<sxl_adapter::state_t *>(sxl_state)->answer(sxl_i, sxl_j, nullptr, 0);
}
