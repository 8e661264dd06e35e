#include "cli/project.h"

#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/inputs.h"
#include "base/output.h"
#include "cli/help.h"
#include "cli/subjects.h"
#include "input/reader.h"

/* These would narrow a check to what is measured. */
#define MEASURING_KEYS "input sizes threads width metric repetitions "
#define OTHER_KEYS                                                                                 \
    "findings kind backend timeout memory seed max-size seconds shrink strict first bound "        \
    "no-peer "                                                                                     \
    "threshold estimate-threshold memory-threshold format column separator field keep-case"

void free_lines(line_list_t *lines)
{
    FOR_EACH (line, *lines)
        free_command_line(line);
    FREE_LIST(lines);
}

static void add_option(command_line_t *line, const char *name, const char *value)
{
    add_word(&line->names, name);
    add_word(&line->values, value);
}

bool names_code(const command_line_t *line)
{
    return option_given(line, "source") || option_given(line, "plugin") ||
           option_given(line, "command");
}

/* A flag's value is yes or no. */
static bool is_set(const char *key, const char *value)
{
    SCOPED(chars_t) lower = format_text("%s", value);

    if (find_option(all_options, key)->value) {
        if (!*value && strcmp(key, "cflags") != 0)
            die(EXIT_USAGE, "%s needs a value", key);
        return true;
    }
    for (char *letter = lower; *letter; letter++)
        *letter |= 0x20;
    if (!in_list("yes true on 1 no false off 0", lower))
        die(EXIT_USAGE, "%s is yes or no, not '%s'", key, value);
    return in_list("yes true on 1", lower);
}

/* Reads each value as its commands would, so that a mistake is told with its line. */
static void check_section(const command_t *command, const char *path, const section_t *section)
{
    for (size_t k = 0; k < section->keys.count; k++) {
        SCOPED(chars_t) place = format_text("%s:%zu", path, (size_t)section->lines.items[k]);
        command_line_t line = {.command = command};
        speak_of(place);
        is_set(section->keys.items[k], section->values.items[k]);
        add_option(&line, "command", "");
        add_option(&line, section->keys.items[k], section->values.items[k]);
        bench_options_t bench = bench_options(&line);
        verify_options_t verify = verify_options(&line);
        bound_option(&line), threshold_options(&line);
        free_bench_options(&bench), free_subjects(&verify.subjects), free_verify_options(&verify),
            free_command_line(&line);
        speak_of(NULL);
    }
}

/* A later level replaces a key, unless that is one whose values add up. */
static void inherit(command_line_t *line, const section_t *section, const words_t *later,
                    const command_line_t *typed)
{
    bool measures = takes_option(line->command, "metric");

    for (size_t k = 0; k < section->keys.count; k++) {
        const char *key = section->keys.items[k], *value = section->values.items[k];
        bool replaced = !in_list("cflags contract known", key) &&
                        (has_word(later, key) || option_given(typed, key));
        SCOPED(chars_t) name = format_text("%.*s", (int)strcspn(value, ":"), value);
        SCOPED(chars_t) file = path_from(line->folder, name);
        SCOPED(chars_t) whole = path_from(line->folder, value);
        bool is_file = strcmp(key, "input") == 0 && (strchr(name, '/') || access(file, F_OK) == 0);
        bool is_path = is_file || strcmp(key, "findings") == 0;
        if (replaced || !takes_option(line->command, key) || !is_set(key, value))
            continue;
        if (measures || !in_list(MEASURING_KEYS, key))
            add_option(line, key, is_path ? whole : value);
        else if (is_file && strcmp(line->command->name, "fuzz") == 0)
            add_option(line, key, access(whole, F_OK) == 0 ? whole : file);
    }
}

/* Whether the code is one back-end, which then has the section's name. */
static bool is_one_backend(const command_line_t *line)
{
    const char *code = option_text(line, option_given(line, "source") ? "source" : "plugin");

    return code ? strchr(base_name(code), ':') != NULL : option_given(line, "command");
}

static bool has_section(const section_list_t *sections, const char *name)
{
    FOR_EACH (section, *sections)
        if (section->name && strcmp(section->name, name) == 0)
            return true;
    return false;
}

/* The names of sections in --backend have done their part by choosing them. */
static void add_typed(command_line_t *line, const command_line_t *typed,
                      const section_list_t *sections)
{
    SCOPED(words_t) backends = option_list(typed, "backend", ',');

    line->inherited = line->names.count;
    FOR_EACH (operand, typed->operands)
        add_word(&line->operands, *operand);
    for (size_t i = 0; i < typed->names.count; i++)
        if (strcmp(typed->names.items[i], "backend") != 0)
            add_option(line, typed->names.items[i], typed->values.items[i]);
    FOR_EACH (name, backends)
        if (!has_section(sections, *name) ||
            (line->section && strcmp(*name, line->section) == 0 && is_one_backend(line)))
            add_option(line, "backend", *name);
}

static command_line_t expand_section(const command_line_t *typed, const char *path,
                                     const section_list_t *sections, const section_t *section)
{
    SCOPED(chars_t) folder = format_text("%.*s.", (int)(base_name(path) - path), path);
    command_line_t line = {typed->command, .typed = typed->typed, format_text("%s", section->name),
                           realpath(folder, NULL)};

    add_option(&line, "project", path);
    inherit(&line, sections->items, &section->keys, typed);
    inherit(&line, section, &(words_t){0}, typed);
    if (option_given(&line, "source") + option_given(&line, "plugin") +
            option_given(&line, "command") !=
        1)
        die(EXIT_USAGE, "%s: [%s] needs one source, plugin or command", path, section->name);
    for (size_t i = 0, codes = 0; i < line.names.count; i++)
        if (in_list("source plugin command", line.names.items[i]) && codes++)
            die(EXIT_USAGE,
                "%s: [%s] has more than one %s; give each a section, and put further files in "
                "cflags",
                path, section->name, line.names.items[i]);
    add_typed(&line, typed, sections);
    return line;
}

static section_list_t read_sections(const char *path)
{
    SCOPED(words_t) known = {0};

    split_words(&known, FOREIGN_OPTIONS "build " MEASURING_KEYS OTHER_KEYS, ' ');
    return read_project(path, &known, "build command adapter");
}

static bool names_section(const words_t *names, const section_list_t *sections)
{
    FOR_EACH (name, *names)
        if (has_section(sections, *name))
            return true;
    return false;
}

/* A finding says which back-end it is about. */
static words_t named_backends(const command_line_t *line)
{
    return option_given(line, "backend") ? option_list(line, "backend", ',')
                                         : replayed_backends(line);
}

line_list_t expand_project(const command_line_t *line, const char *path)
{
    SCOPED(words_t) names = named_backends(line);
    line_list_t lines = {0};

    if (!path) {
        ADD(&lines, (command_line_t){line->command, .typed = line->typed});
        add_typed(lines.items, line, &(section_list_t){0});
        return lines;
    }
    if (names_code(line))
        bad_usage(line->command->name,
                  "--project takes the place of --source, --plugin and --command");
    section_list_t sections = read_sections(path);
    FOR_EACH (section, sections)
        check_section(line->command, path, section);
    FOR_EACH (section, sections)
        if (section->name && (has_word(&names, section->name) || !names_section(&names, &sections)))
            ADD(&lines, expand_section(line, path, &sections, section));
    free_project(&sections);
    return lines;
}

/* The file in the current folder applies if no back-end is named, or one of its own is. */
static const char *find_project(const command_line_t *line)
{
    SCOPED(words_t) names = named_backends(line);

    if (option_given(line, "project") || names_code(line) || access(PROJECT_FILE, F_OK) != 0)
        return option_text(line, "project");
    section_list_t sections = read_sections(PROJECT_FILE);
    bool applies = names.count == 0 || names_section(&names, &sections);
    free_project(&sections);
    return applies ? PROJECT_FILE : NULL;
}

void note_project(const command_line_t *line)
{
    const char *path = find_project(line);
    struct stat state;

    note_input(PROJECT_FILE, CONSTANT);
    if (!path || stat(path, &state) != 0 || !S_ISREG(state.st_mode))
        return;
    SCOPED(chars_t) folder = format_text("%.*s.", (int)(base_name(path) - path), path);
    section_list_t sections = read_sections(path);
    FOR_EACH (section, sections)
        for (size_t k = 0; k < section->keys.count; k++)
            note_option(section->keys.items[k], section->values.items[k], folder);
    free_project(&sections);
}

line_list_t lines_to_run(const command_line_t *line)
{
    line_list_t lines = expand_project(line, find_project(line));
    SCOPED(words_t) done = {0};
    problem_t problem = {0};

    FOR_EACH (each, lines)
        run_build(option_text(each, "build"), each->folder, &done, &problem);
    insist(&problem);
    return lines;
}

exit_t run_each_line(const command_line_t *typed, line_runner_t *run)
{
    output_t output = open_output(option_text(typed, "output"));
    SCOPED(line_list_t) lines = lines_to_run(typed);
    exit_t status = EXIT_DONE;

    FOR_EACH (line, lines) {
        if (lines.count > 1)
            note("%s: [%s]", line->command->name, line->section);
        status = worse_exit(status, run(&lines, line, output.file));
    }
    close_output(&output);
    return status;
}

char *folder_for_line(const line_list_t *lines, const command_line_t *line, const char *folder)
{
    return lines->count > 1 ? format_text("%s/%s", folder, line->section)
                            : format_text("%s", folder);
}
