#include "cli/subjects.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/escape.h"
#include "bench/measure.h"
#include "case/known.h"
#include "verify/saved.h"

/* A plugin without a folder may be one that the loader finds. For free(). */
static char *anchored(const command_line_t *line, code_form_t form, const char *text)
{
    SCOPED(chars_t) name = format_text("%.*s", (int)strcspn(text, ":"), text);
    SCOPED(chars_t) file = line->folder ? path_from(line->folder, name) : NULL;
    bool is_path = file && form != COMMAND &&
                   (form == SOURCE || strchr(name, '/') || option_given(line, "build") ||
                    access(file, F_OK) == 0);

    return is_path ? path_from(line->folder, text) : format_text("%s", text);
}

static char *copy_of(const char *text)
{
    return text ? format_text("%s", text) : NULL;
}

/* Foreign code keeps the order in which it was typed. */
static void read_code(const command_line_t *line, subjects_t *subjects)
{
    static const char *const forms[] = {
        [PLUGIN] = "plugin", [SOURCE] = "source", [COMMAND] = "command"};
    SCOPED(buffer_t) flags = {0};
    problem_t problem = {0};

    for (size_t i = 0; i < line->names.count; i++) {
        const char *name = line->names.items[i], *value = line->values.items[i];
        for (code_form_t form = 0; form < COUNT_OF(forms); form++)
            if (strcmp(name, forms[form]) == 0)
                ADD(&subjects->code, (code_t){form, anchored(line, form, value)});
        if (strcmp(name, "cflags") == 0)
            append_format(&flags, " %s", value);
        if (strcmp(name, "contract") == 0 && !parse_contract(value, &subjects->contract, &problem))
            bad_usage(subjects->command, "--contract: %s", problem.message);
        if (i >= line->inherited && in_list(FOREIGN_OPTIONS "build timeout memory", name)) {
            add_formatted(&subjects->typed, "--%s", name);
            add_word(&subjects->typed, value);
        }
    }
    subjects->cflags = format_text("%s", buffer_text(&flags));
    if (line->section) {
        add_word(&subjects->typed, "--project");
        add_word(&subjects->typed, option_text(line, "project"));
        add_word(&subjects->typed, "--backend");
        add_word(&subjects->typed, line->section);
    }
}

subjects_t subject_options(const command_line_t *line, bool of_jobs)
{
    subjects_t subjects = {line->command->name,
                           .backends = option_list(line, "backend", ','),
                           .known = option_list(line, "known", ','),
                           .adapter = copy_of(option_text(line, "adapter")),
                           .name = copy_of(line->section),
                           .folder = copy_of(line->folder),
                           .build = copy_of(option_text(line, "build")),
                           .has_contract = option_given(line, "contract"),
                           .timeout = option_real(line, "timeout", 0),
                           .memory = option_number(line, "memory", 0, 1, UINT64_MAX),
                           .scratch = scratch_option(line)};
    SCOPED(words_t) names = option_list(line, "kind", ',');
    problem_t problem = {0};

    read_code(line, &subjects);
    FOR_EACH (known, subjects.known)
        if (!check_known(*known, &problem))
            bad_usage(subjects.command, "%s", problem.message);
    FOR_EACH (name, names)
        if (of_jobs || has_code(&subjects, SOURCE) || find_job(*name))
            ADD(&subjects.jobs, require_job(*name));
    if (subjects.timeout == 0 && option_given(line, "timeout"))
        bad_usage(subjects.command, "--timeout must be above 0");
    if (subjects.has_contract && !subjects.code.count && !option_given(line, "replay"))
        bad_usage(subjects.command,
                  "--contract is about the code of --source, --plugin or --command");
    return subjects;
}

const job_t *only_job(const command_line_t *line)
{
    return option_given(line, "kind") ? require_job(option_text(line, "kind")) : &sa_job;
}

growth_t bound_option(const command_line_t *line)
{
    if (!option_given(line, "bound"))
        return O_BEYOND;
    return (const growth_t[]){O_1, O_LOG, O_N, O_N_LOG,
                              O_SQUARE}[option_choice(line, "bound", "1|log n|n|n log n|n^2")];
}

shard_t shard_option(const command_line_t *line)
{
    SCOPED(words_t) numbers = {0};
    shard_t shard = {0};

    if (!option_given(line, "shard"))
        return shard;
    split_words(&numbers, option_text(line, "shard"), '/');
    if (numbers.count != 2 || !parse_size(numbers.items[0], &shard.index) ||
        !parse_size(numbers.items[1], &shard.count) || shard.index-- == 0 ||
        shard.index >= shard.count || shard.count > MOST_SHARDS)
        bad_usage(line->command->name,
                  "--shard takes I/N with I from 1 to N, such as 2/8, not '%s'",
                  option_text(line, "shard"));
    return shard;
}

char *usual_findings(const command_line_t *line)
{
    const char *project = option_given(line, "project") ? option_text(line, "project") : "";

    return format_text("%.*ssuffixlab-findings", (int)(base_name(project) - project), project);
}

char *findings_path(const command_line_t *line)
{
    struct stat state;

    for (size_t i = line->names.count; i-- > 0;)
        if (strcmp(line->names.items[i], "findings") == 0)
            return i < line->inherited ? path_from(line->folder, line->values.items[i])
                                       : copy_of(line->values.items[i]);
    SCOPED(chars_t) usual = usual_findings(line);
    return stat(usual, &state) == 0 && S_ISDIR(state.st_mode) ? copy_of(usual) : NULL;
}

char *findings_option(const command_line_t *line)
{
    char *folder = findings_path(line);

    if (folder)
        require_findings(line->command->name, folder);
    return folder;
}

static void append_plain(buffer_t *command, const char *word)
{
    SCOPED(chars_t) plain =
        without_folders(*word == '/' && !strchr(word, '{') ? base_name(word) : word);

    append_text(command, " ");
    append_shell_word(command, plain);
}

/* The command that all shards of a job have in common. */
static void describe_shard(const command_line_t *line, json_t *context)
{
    shard_t shard = shard_option(line);
    SCOPED(buffer_t) run = {0};

    if (shard.count == 0)
        return;
    append_format(&run, "suffixlab %s", line->command->name);
    FOR_EACH (operand, line->operands)
        append_plain(&run, *operand);
    for (size_t i = 0; i < line->names.count; i++) {
        if (in_list("shard output json junit out scratch", line->names.items[i]))
            continue;
        append_format(&run, " --%s", line->names.items[i]);
        if (*line->values.items[i])
            append_plain(&run, line->values.items[i]);
    }
    set_count(context, "shard", shard.index + 1);
    set_count(context, "shards", shard.count);
    set_text(context, "run", buffer_text(&run));
}

json_t *describe_context(const command_line_t *line, const subjects_t *subjects)
{
    json_t *context = describe_machine();
    SCOPED(words_t) plugins = {0};
    SCOPED(buffer_t) command = {0};

    FOR_EACH (code, subjects->code)
        if (code->form != COMMAND)
            add_word(&plugins, code->text);
    append_text(&command, "suffixlab");
    for (char **word = line->typed; *word; word++)
        append_plain(&command, *word);
    set_text(context, "command", buffer_text(&command));
    if (option_given(line, "strict"))
        json_object_set_new(context, "strict", json_true());
    stamp_build(context, &plugins);
    describe_shard(line, context);
    return context;
}
