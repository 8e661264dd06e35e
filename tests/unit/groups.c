/* Memory limits, on mock files. */

#include <stdlib.h>

#include "base/output.h"
#include "base/system.h"
#include "support.h"

static void put(const char *root, const char *folder, const char *name, const char *text)
{
    char *inside = format_text("%s/%s", root, folder);
    char *path = format_text("%s/%s", inside, name);

    make_folder(inside);
    write_file(path, text, strlen(text));
    free(inside), free(path);
}

static uint64_t limit_for(const char *root, const char *membership)
{
    char *path = format_text("%s/cgroup", root);

    put(root, ".", "cgroup", membership);
    uint64_t limit = group_memory_limit(path, root);
    free(path);
    return limit;
}

TEST(the_least_limit_on_the_way_up_counts)
{
    char *root = make_scratch_folder();

    put(root, "slurm/job/step", "memory.max", "max\n");
    put(root, "slurm/job", "memory.max", "3000\n");
    put(root, "slurm", "memory.max", "9000\n");
    put(root, "memory/old/job", "memory.limit_in_bytes", "9223372036854771712\n");
    put(root, "memory/old", "memory.limit_in_bytes", "5000\n");
    assert_int_equal(limit_for(root, "0::/slurm/job/step\n"), 3000);
    assert_int_equal(limit_for(root, "0::/slurm/gone\n"), 9000);
    assert_int_equal(limit_for(root, "5:cpu:/slurm\n4:hugetlb,memory:/old/job\n0::/\n"), 5000);
    assert_int_equal(limit_for(root, "0::/\n"), UINT64_MAX);
    remove_folder(root);
    free(root);
}
