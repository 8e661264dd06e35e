/* A campaign's folder: its lock, and which of the files in it are the campaign's own. */
#include "base/problem.h"
