/* Texts in the alphabets that real code has fast paths for. */
#include "base/problem.h"
