/* The sparse table of SDSL, by Simon Gog and others, as a plugin: ./run build build/sdsl.so */
#include <sdsl/rmq_support.hpp>

#include "suffixlab_plugin.h"

namespace
{

struct Structure {
    virtual ~Structure() = default;
    virtual void query(const sxl_pair *ranges, size_t count, uint64_t *answers) const = 0;
};

/* The caller's array as the container that SDSL asks for. */
template <class Value> class View
{
    const Value *values;
    uint64_t length;

  public:
    using size_type = uint64_t;
    using value_type = Value;

    explicit View(const sxl_values &array)
        : values(static_cast<const Value *>(array.data)), length(array.length)
    {
    }

    size_type size() const
    {
        return length;
    }
    Value operator[](size_type i) const
    {
        return values[i];
    }
};

template <class Value> class Sparse final : public Structure
{
    View<Value> view;
    sdsl::rmq_support_sparse_table<View<Value>, true> table;

  public:
    explicit Sparse(const sxl_values &values) : view(values), table(&view)
    {
    }

    void query(const sxl_pair *ranges, size_t count, uint64_t *answers) const override
    {
        for (size_t q = 0; q < count; q++)
            answers[q] = table(ranges[q].first, ranges[q].second);
    }
};

sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    try {
        if (values->type == SXL_UINT32)
            *state = static_cast<Structure *>(new Sparse<uint32_t>(*values));
        else
            *state = static_cast<Structure *>(new Sparse<int64_t>(*values));
    } catch (const std::exception &error) {
        return job->fail(job, SXL_NO_MEMORY, error.what());
    }
    return SXL_OK;
}

sxl_backend describe()
{
    sxl_backend backend{};

    backend.size = sizeof backend;
    backend.kind = SXL_KIND_RMQ;
    backend.name = "sdsl-sparse";
    backend.time = "O(n log n) + O(1) a query";
    backend.space = "O(n log^2 n) bits";
    backend.width = 32;
    backend.build = build;
    backend.query = [](const void *state, const sxl_pair *ranges, size_t count, uint64_t *answers) {
        static_cast<const Structure *>(state)->query(ranges, count, answers);
    };
    backend.destroy = [](void *state) { delete static_cast<Structure *>(state); };
    return backend;
}

} // namespace

const sxl_backend *const *sxl_plugin_backends(void)
{
    static const sxl_backend backend = describe();
    static const sxl_backend *const backends[] = {&backend, nullptr};

    return backends;
}
