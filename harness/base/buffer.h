/* A growing array of bytes, or of items of one size. It starts as {0}. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <string.h>

#include "base/problem.h"

typedef struct {
    uint8_t *data; /* from sxl_allocate, so large buffers lie on huge pages */
    size_t size, capacity;
} buffer_t;

#define ITEMS(buffer, type) ((type *)(void *)(buffer).data)
#define ITEM_COUNT(buffer, type) ((buffer).size / sizeof(type))
#define APPEND(buffer, type, ...) (*(type *)extend_buffer(buffer, sizeof(type)) = (__VA_ARGS__))

/* Makes room for `capacity` bytes in all. Ends the program when memory is out. */
void reserve_buffer(buffer_t *buffer, size_t capacity);
void free_buffer(buffer_t *buffer);

/* Adds `bytes` at the end, and returns them. */
static inline void *extend_buffer(buffer_t *buffer, size_t bytes)
{
    if (!buffer->data || bytes > buffer->capacity - buffer->size)
        reserve_buffer(buffer, MAX(buffer->size + bytes, 2 * buffer->capacity));
    buffer->size += bytes;
    return buffer->data + buffer->size - bytes;
}

static inline void append_bytes(buffer_t *buffer, const void *bytes, size_t count)
{
    void *end = extend_buffer(buffer, count);

    if (count)
        memcpy(end, bytes, count);
}

static inline void append_text(buffer_t *buffer, const char *text)
{
    append_bytes(buffer, text, strlen(text));
}

void append_format(buffer_t *buffer, const char *format, ...) PRINTF(2);

/* The content as a C string; valid until the buffer changes. */
static inline const char *buffer_text(buffer_t *buffer)
{
    APPEND(buffer, char, '\0');
    buffer->size--;
    return (const char *)buffer->data;
}

static inline bool same_bytes(const buffer_t *a, const buffer_t *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

/* Unsigned numbers of 1, 2, 4 or 8 bytes, in the machine's order. */
static inline uint64_t get_number(const void *array, size_t size, size_t i)
{
    if (size == 1)
        return ((const uint8_t *)array)[i];
    if (size == 2)
        return ((const uint16_t *)array)[i];
    return size == 4 ? ((const uint32_t *)array)[i] : ((const uint64_t *)array)[i];
}

static inline void set_number(void *array, size_t size, size_t i, uint64_t value)
{
    if (size == 1)
        ((uint8_t *)array)[i] = (uint8_t)value;
    else if (size == 2)
        ((uint16_t *)array)[i] = (uint16_t)value;
    else if (size == 4)
        ((uint32_t *)array)[i] = (uint32_t)value;
    else
        ((uint64_t *)array)[i] = value;
}

static inline void append_number(buffer_t *buffer, size_t size, uint64_t value)
{
    set_number(extend_buffer(buffer, size), size, 0, value);
}

#endif
