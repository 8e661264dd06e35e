#include "case/fault.h"

#include <stdarg.h>
#include <stdio.h>

void record_fault(fault_t *fault, const char *name, const char *format, ...)
{
    va_list arguments;

    snprintf(fault->name, sizeof fault->name, "%s", name);
    va_start(arguments, format);
    vsnprintf(fault->detail, sizeof fault->detail, format, arguments);
    va_end(arguments);
}
