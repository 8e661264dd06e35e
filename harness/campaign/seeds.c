/* A campaign's starting inputs. */
#include "base/problem.h"
