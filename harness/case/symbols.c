/* Mapping a text into the symbols of a contract. */
#include "case/mapping.h"
