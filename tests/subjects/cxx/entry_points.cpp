/* Containers of many types. With -DFAULT, only the low byte of each symbol counts. */
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#ifndef FAULT
#define FAULT 0
#endif

template <class Text> std::vector<int> any_text(const Text &text)
{
    using symbol_t = std::make_unsigned_t<typename Text::value_type>;
    std::vector<int> sa(text.size());

    std::iota(sa.begin(), sa.end(), 0);
    std::sort(sa.begin(), sa.end(), [&](int i, int j) {
        return std::lexicographical_compare(
            text.begin() + i, text.end(), text.begin() + j, text.end(), [](auto a, auto b) {
                return FAULT ? uint8_t(a) < uint8_t(b) : symbol_t(a) < symbol_t(b);
            });
    });
    return sa;
}

std::vector<int> overloaded(const std::string &text)
{
    return any_text(text);
}

std::vector<int> overloaded(const std::vector<int> &text)
{
    return any_text(text);
}

std::vector<int> overloaded(const std::u16string &text)
{
    return any_text(text);
}

void overloaded(const uint8_t *text, int *sa, int n)
{
    std::copy_n(any_text(std::vector<uint8_t>(text, text + n)).begin(), n, sa);
}

/* The row of the terminator, and the transform without it. */
std::pair<int, std::string> transform(const std::string &text)
{
    std::pair<int, std::string> answer(0, text.substr(text.size() - !text.empty()));

    for (int start : any_text(text)) {
        if (start)
            answer.second += text[static_cast<size_t>(start - 1)];
        else
            answer.first = static_cast<int>(answer.second.size());
    }
    return answer;
}
