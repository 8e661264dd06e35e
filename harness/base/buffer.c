#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>

void reserve_buffer(buffer_t *buffer, size_t capacity)
{
    if (buffer->data && capacity <= buffer->capacity)
        return;
    capacity = MAX(capacity, 1);
    uint8_t *data = sxl_allocate(capacity);
    if (!data)
        die(EXIT_RESOURCE, "out of memory: could not get %.1f MiB", (double)capacity / 0x1p20);
    if (buffer->data)
        memcpy(data, buffer->data, buffer->size);
    sxl_release(buffer->data, buffer->capacity);
    buffer->data = data;
    buffer->capacity = capacity;
}

void free_buffer(buffer_t *buffer)
{
    sxl_release(buffer->data, buffer->capacity);
    *buffer = (buffer_t){0};
}

void append_format(buffer_t *buffer, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    va_start(arguments, format);
    vsnprintf(extend_buffer(buffer, size), size, format, arguments);
    va_end(arguments);
    buffer->size--;
}
