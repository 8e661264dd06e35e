/* What all the JSON files of suffixlab share. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include <jansson.h>

#include "base/problem.h"

/* Every file says this as "suffixlab_format" in its context. It rises only with a change that an
 * earlier release would misread; new keys do not raise it. */
enum {
    JSON_FORMAT = 1
};

/* Text that is not valid UTF-8 is stored escaped. */
void set_text(json_t *object, const char *key, const char *text);
void set_count(json_t *object, const char *key, uint64_t count);
void set_real(json_t *object, const char *key, double value);

/* "" and 0 if the key is missing or has another type. */
const char *get_text(const json_t *object, const char *key);
uint64_t get_count(const json_t *object, const char *key);
double get_real(const json_t *object, const char *key);

/* The processor, compiler, flags and commit, without a host name or a path. */
json_t *describe_machine(void);

/* Writes the file whole or not at all, and releases the value. */
void save_json(const char *path, json_t *root);

#endif
