#include "case/form.h"

/* Parentheses around constants alone make a function object, as in Sorter(256). */
const char *find_written_call(const char *function)
{
    const char *end = function + strlen(function),
               *at = ends_with(function, ")") ? end - 1 : function;

    for (int depth = 1; at > function && depth > 0;) {
        at--;
        depth += (*at == ')') - (*at == '(');
    }
    SCOPED(chars_t) inside = format_text("%.*s", (int)MAX(end - at - 2, 0), at + (*at == '('));
    SCOPED(words_t) arguments = split_arguments(inside);
    FOR_EACH (argument, arguments)
        if (*at == '(' && in_list("text values parents sa n", *argument))
            return at;
    return end;
}

words_t split_arguments(const char *call)
{
    words_t arguments = {0};

    while (*(call += strspn(call, " \t\n"))) {
        size_t length = 0, kept = 0;
        for (int depth = 0; call[length] && (depth > 0 || call[length] != ','); length++) {
            depth += !!strchr("([{", call[length]) - !!strchr(")]}", call[length]);
            kept = strchr(" \t\n", call[length]) ? kept : length + 1;
        }
        add_formatted(&arguments, "%.*s", (int)kept, call);
        call += length + (call[length] == ',');
    }
    return arguments;
}

unsigned slot_named(const form_t *form, const char *argument)
{
    static const char *const names[SLOT_CONSTANT] = {[SLOT_WORK] = "work",
                                                     [SLOT_LENGTH] = "n",
                                                     [SLOT_SIGMA] = "sigma",
                                                     [SLOT_THREADS] = "threads"};

    for (unsigned slot = 0; slot < SLOT_CONSTANT; slot++) {
        const char *name = slot < MOST_OPERANDS ? operand_at(form, slot)->name : names[slot];
        if (name && strcmp(name, argument) == 0)
            return slot;
    }
    return SLOT_CONSTANT;
}

char *spell_form(const form_t *form)
{
    static const char *const letters[HOLDS_LINKS + 1] = {
        [HOLDS_TEXT] = "s",      [HOLDS_TRANSFORM] = "s", [HOLDS_ROW] = "r",
        [HOLDS_POSITIONS] = "p", [HOLDS_LENGTHS] = "p",   [HOLDS_VALUES] = "v",
        [HOLDS_PARENTS] = "u"};
    SCOPED(buffer_t) text = {0};

    for (unsigned slot = 0; slot < MOST_OPERANDS; slot++) {
        const char *letter = letters[operand_at(form, slot)->content];
        append_format(&text, "%s%s", slot == MOST_INPUTS ? ">" : "", letter ? letter : "");
    }
    append_text(&text, gives_rows(form) ? "t" : (const char *[]){"", "q", "f"}[form->asked]);
    return format_text("%s", buffer_text(&text));
}
