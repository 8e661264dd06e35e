#include "base/files.h"

#include <errno.h>
#include <stdlib.h>

#include "base/output.h"

buffer_t read_whole_file(const char *path)
{
    enum {
        STEP = 1 << 16
    };
    FILE *file = fopen(path, "re");
    buffer_t content = {0};

    for (size_t got = STEP; file && got == STEP; content.size -= STEP - got)
        got = fread(extend_buffer(&content, STEP), 1, STEP, file);
    if (!file || ferror(file))
        die(exit_for_errno(errno), "cannot read %s: %s", path, strerror(errno));
    fclose(file);
    return content;
}

void copy_file(const char *from, const char *to)
{
    buffer_t content = read_whole_file(from);

    write_file(to, content.data, content.size);
    free_buffer(&content);
}

static void drop_controls(char *line)
{
    char *kept = line;

    for (const char *at = line; *at; at++) {
        if (*at == '\033')
            at += MIN(1 + strspn(at + 1, "[(;?0123456789"), strlen(at) - 1);
        else if ((unsigned char)*at >= ' ' || *at == '\t')
            *kept++ = *at;
    }
    *kept = '\0';
}

static char *find_line(const char *path, const char *words)
{
    FILE *file = fopen(path, "re");
    char *found = NULL;
    char line[1024];

    while (file && !(words && found) && fgets(line, sizeof line, file)) {
        drop_controls(line);
        if (words ? strstr(line, words) != NULL : line[strspn(line, " \t")] != '\0') {
            free(found);
            found = format_text("%s", line);
        }
    }
    if (file)
        fclose(file);
    return found;
}

char *line_with(const char *path, const char *words)
{
    return find_line(path, words);
}

char *last_line_of(const char *path)
{
    char *line = find_line(path, NULL);

    return line ? line : format_text("%s", "");
}
