#include "base/json.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/output.h"
#include "base/system.h"
#include "build/commit.h"

#ifndef BUILD_FLAGS
#define BUILD_FLAGS "unknown"
#endif

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "gcc " __VERSION__
#endif

void set_text(json_t *object, const char *key, const char *text)
{
    json_t *value = json_string(text);

    if (!value) {
        SCOPED(chars_t) escaped = escape_text(text);
        value = json_string(escaped);
    }
    json_object_set_new(object, key, value);
}

void set_count(json_t *object, const char *key, uint64_t count)
{
    json_object_set_new(object, key, json_integer((json_int_t)count));
}

void set_real(json_t *object, const char *key, double value)
{
    json_object_set_new(object, key, json_real(isfinite(value) ? value : 0));
}

const char *get_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));

    return text ? text : "";
}

uint64_t get_count(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    double real = json_real_value(value);

    return real > 0 && real < 0x1p63 ? (uint64_t)real : (uint64_t)json_integer_value(value);
}

double get_real(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

json_t *describe_machine(void)
{
    json_t *context = json_object();
    SCOPED(chars_t) model = proc_field("/proc/cpuinfo", "model name");
    SCOPED(chars_t) speed = proc_field("/proc/cpuinfo", "cpu MHz");
    SCOPED(chars_t) pages = proc_field("/sys/kernel/mm/transparent_hugepage/enabled", "");
    time_t now = time(NULL);
    struct tm utc;
    char date[32];

    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%S+00:00", gmtime_r(&now, &utc));
    set_count(context, "suffixlab_format", JSON_FORMAT);
    set_text(context, "date", date);
    set_text(context, "executable", "suffixlab");
    set_text(context, "suffixlab_version", SXL_VERSION);
    set_text(context, "commit", COMMIT);
    set_text(context, "compiler", COMPILER);
    set_text(context, "flags", BUILD_FLAGS);
    set_text(context, "library_build_type", "release");
    set_text(context, "cpu", model ? model : "unknown");
    set_count(context, "num_cpus", (uint64_t)sysconf(_SC_NPROCESSORS_ONLN));
    set_count(context, "mhz_per_cpu", speed ? strtoull(speed, NULL, 10) : 0);
    set_text(context, "transparent_huge_pages", pages ? pages : "unknown");
    return context;
}

void save_json(const char *path, json_t *root)
{
    output_t output = open_output(path);

    if (!root || json_dumpf(root, output.file, JSON_INDENT(1) | JSON_REAL_PRECISION(12)) != 0) {
        check_output(&output);
        die(EXIT_RESOURCE, "cannot write %s: out of memory", path);
    }
    fputc('\n', output.file);
    close_output(&output);
    json_decref(root);
}
