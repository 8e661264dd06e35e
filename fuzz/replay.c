/* Runs a target on files, without AFL++. */
#include <stdio.h>
#include <stdlib.h>

#include "base/files.h"
#include "fuzz/target.h"

int main(int count, char **words)
{
    LLVMFuzzerInitialize(&count, &words);
    for (int i = 1; i < count; i++) {
        buffer_t content = read_whole_file(words[i]);
        uint8_t *exact = memcpy(new_array(content.size, 1), content.data, content.size);
        LLVMFuzzerTestOneInput(exact, content.size);
        free(exact);
        free_buffer(&content);
    }
    printf("%d inputs\n", count - 1);
    return count > 1 ? EXIT_DONE : EXIT_USAGE;
}
