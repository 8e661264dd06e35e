/* C++ with strings, vectors and classes. */
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

/* With a row for the empty suffix, as a terminator would give. */
std::vector<int> with_terminator(const std::string &text)
{
    std::vector<int> sa(text.size() + 1);

    std::iota(sa.begin(), sa.end(), 0);
    std::sort(sa.begin(), sa.end(), [&](int i, int j) {
        return text.substr(static_cast<size_t>(i)) < text.substr(static_cast<size_t>(j));
    });
    return sa;
}

template <class T> class Minimum
{
    const std::vector<T> &values;

  public:
    explicit Minimum(const std::vector<T> &given) : values(given)
    {
    }

    T query(int from, int to) const
    {
        return *std::min_element(values.begin() + from, values.begin() + to);
    }
};

/* It throws, and catches that, on every query. */
auto climbing(const std::vector<int> &parents)
{
    return [&](int u, int v) {
        try {
            for (;; u = parents[static_cast<size_t>(u)])
                for (int w = v; w >= 0; w = parents[static_cast<size_t>(w)])
                    if (w == u)
                        throw u;
        } catch (int found) {
            return found;
        }
    };
}
