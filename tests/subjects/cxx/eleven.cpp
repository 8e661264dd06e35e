/* A class in C++11 that cannot be moved and needs wide alignment. At that level, and at no later
 * one, it leaves a text of integers unsorted. */
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

struct alignas(64) Index {
    std::vector<int> rows;

    Index(const Index &) = delete;

    explicit Index(const std::string &text) : rows(text.size())
    {
        sort(std::vector<unsigned char>(text.begin(), text.end()));
    }

    explicit Index(const std::vector<int> &text) : rows(text.size())
    {
        sort(text);
        if (__cplusplus == 201103L)
            std::sort(rows.begin(), rows.end());
    }

    template <class Text> void sort(const Text &text)
    {
        std::iota(rows.begin(), rows.end(), 0);
        std::sort(rows.begin(), rows.end(), [&](int i, int j) {
            return std::lexicographical_compare(text.begin() + i, text.end(), text.begin() + j,
                                                text.end());
        });
    }
};
