/* A class in C++11 that cannot be moved and needs wide alignment. At that level, and at no later
 * one, it leaves a text of integers unsorted. */
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

class alignas(64) Index
{
    std::vector<int> sa;

  public:
    Index(const Index &) = delete;

    explicit Index(const std::string &text) : sa(text.size())
    {
        sort(std::vector<unsigned char>(text.begin(), text.end()));
    }

    explicit Index(const std::vector<int> &text) : sa(text.size())
    {
        sort(text);
        if (__cplusplus == 201103L)
            std::sort(sa.begin(), sa.end());
    }

    const std::vector<int> &rows() const
    {
        return sa;
    }

    template <class Text> void sort(const Text &text)
    {
        std::iota(sa.begin(), sa.end(), 0);
        std::sort(sa.begin(), sa.end(), [&](int i, int j) {
            return std::lexicographical_compare(text.begin() + i, text.end(), text.begin() + j,
                                                text.end());
        });
    }
};
