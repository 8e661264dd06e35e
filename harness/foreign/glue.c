/* Writing the code that lets a host call a function in C or C++, as host/exports.h describes. It
 * includes no header of the system, so that no name of the user's clashes with one. */
#include "foreign/host/exports.h"
#include "foreign/sources.h"

/* SXL_RESULT gives 0 for a function that returns nothing. */
static const char prelude[] =
    "#ifdef __cplusplus\n"
    "#define SXL_EXPORT extern \"C\" __attribute__((visibility(\"default\")))\n"
    "struct sxl_nothing { operator long long() const { return 0; } };\n"
    "template <class T> long long operator,(T sxl_x, sxl_nothing) { return (long long)sxl_x; }\n"
    "#define SXL_RESULT(call) (call, sxl_nothing())\n"
    "#else\n"
    "#pragma GCC diagnostic error \"-Wimplicit-function-declaration\"\n"
    "#pragma GCC diagnostic error \"-Wint-conversion\"\n"
    "#pragma GCC diagnostic error \"-Wincompatible-pointer-types\"\n"
    "#pragma GCC diagnostic ignored \"-Wpointer-sign\"\n"
    "#define SXL_EXPORT __attribute__((visibility(\"default\")))\n"
    "#define SXL_RESULT(call) __builtin_choose_expr("
    "__builtin_types_compatible_p(__typeof__(call), void), (call, 0), call)\n"
    "#endif\n";

static void include(buffer_t *unit, const char *path)
{
    append_format(unit, strchr(path, '"') ? "#include <%s>\n" : "#include \"%s\"\n", path);
}

/* The user's file is included, so that a static function or a template can be reached. */
void include_source(buffer_t *unit, const source_t *source)
{
    SCOPED(chars_t) whole = realpath(source->path, NULL);

    append_text(unit, "#define main sxl_user_main\n");
    include(unit, whole ? whole : source->path);
    append_text(unit, "#undef main\n");
}

/* The declared type of an argument, or the usual one where that says nothing. */
static type_t type_for(const type_t *declared, content_t content, unsigned slot)
{
    if (declared && declared->sort == IS_INTEGER)
        return *declared;
    if (holds_symbols(content))
        return (type_t){.is_pointer = true, .size = 1, "unsigned char"};
    if (content == HOLDS_VALUES || content == HOLDS_PARENTS)
        return (type_t){.is_pointer = true, .size = 8, "__INT64_TYPE__"};
    bool is_number = slot > SLOT_WORK || (content == HOLDS_ROW && slot < MOST_INPUTS);
    return (type_t){.is_pointer = !is_number, .size = 4, "int"};
}

/* Defines the arguments of the call, and gives what the host has to know of them. */
static facts_t define_arguments(buffer_t *unit, const source_t *source, const form_t *form)
{
    SCOPED(words_t) arguments = split_arguments(source->call ? source->call : form->call);
    size_t declared = source->way < IN_EACH_OVERLOAD ? source->declaration.count : 0;
    SCOPED(buffer_t) list = {0};
    facts_t facts = {0};

    for (size_t k = 0; k < arguments.count; k++) {
        unsigned slot = slot_named(form, arguments.items[k]);
        content_t content = slot < MOST_OPERANDS ? operand_at(form, slot)->content : HOLDS_NOTHING;
        type_t type =
            type_for(k < declared ? source->declaration.parameters + k : NULL, content, slot);
        append_text(&list, k ? ", " : "");
        if (slot == SLOT_CONSTANT) {
            append_text(&list, arguments.items[k]);
            continue;
        }
        append_format(&list, "(%s%s)sxl_a[%zu]", type.spelling, type.is_pointer ? " *" : "", k);
        facts.sizes[k] = type.is_pointer ? type.size : 0;
        if (slot == 0)
            append_format(unit, "#undef SXL_ITEM\n#define SXL_ITEM %s\n", type.spelling);
        if (holds_symbols(content) && type.size > 1)
            facts.largest_symbol =
                MIN((1LL << MIN(8 * type.size - !type.is_unsigned, 32)) - 1, UINT32_MAX);
        if (content == HOLDS_VALUES)
            facts.said =
                (type.size == 4 ? SAYS_32_BITS : 0) | (type.is_unsigned ? SAYS_UNSIGNED : 0);
    }
    append_format(unit, "#define SXL_ARGUMENTS(sxl_a) %s\n", buffer_text(&list));
    return facts;
}

/* What was built is asked by the member that was named, by a call, or by the usual method. The
 * member starts with its dot, or is empty. */
static void define_asking(buffer_t *unit, const char *member, const form_t *form)
{
    const char *usual = !form->asked ? "" : form->asked == ASKED_PATTERNS ? ".find" : ".query";

    append_format(unit, "#define SXL_ASK sxl_b%s%s\n#define SXL_OR_ELSE sxl_b%s%s\n", member,
                  *member || form->asked ? "(sxl_a...)" : "", *member ? member : usual,
                  form->asked ? "(sxl_a...)" : "");
}

void append_glue(buffer_t *unit, const source_t *source, const form_t *form)
{
    const char *dot = source->way < IN_EACH_OVERLOAD ? NULL : strrchr(source->function, '.');
    SCOPED(chars_t) letters = spell_form(form);
    SCOPED(chars_t) adapter =
        adapter_of(source->way < IN_EACH_OVERLOAD ? c_language : cxx_language);

    append_format(unit, "#undef int\n#define SXL_FUNCTION %.*s\n",
                  (int)(dot ? (size_t)(dot - source->function) : strlen(source->function)),
                  source->function);
    append_format(unit, "#define SXL_TAKES '%c'\n#define SXL_AND '%c'\n#define SXL_GIVES '%c'\n",
                  letters[0], letters[1], letters[strlen(letters) - 1]);
    if (source->way == PLAINLY_FOR_ONE_POSITION || source->way == IN_FIRST_OVERLOAD)
        append_text(unit, "#define SXL_SECOND_TRY\n");
    append_text(
        unit, "#ifdef __cplusplus\n#pragma GCC diagnostic ignored \"-Wold-style-cast\"\n#endif\n");
    if (source->call)
        append_text(unit, "#ifndef NULL\n#define NULL 0\n#endif\n");
    facts_t facts = define_arguments(unit, source, form);
    append_format(unit, "__attribute__((unused)) static const long long sxl_facts[] = {%lld, %lld",
                  facts.said, facts.largest_symbol);
    for (size_t k = 0; k < MOST_ARGUMENTS; k++)
        append_format(unit, ", %lld", facts.sizes[k]);
    append_text(unit, "};\n");
    append_text(unit, prelude);
    if (source->way >= IN_EACH_OVERLOAD) {
        define_asking(unit, dot ? dot : "", form);
        include(unit, adapter);
        return;
    }
    append_format(
        unit,
        "#define SXL_APPLY(function, arguments) function arguments\n"
        "#define SXL_CALL(sxl_a) SXL_APPLY(SXL_FUNCTION, (SXL_ARGUMENTS(sxl_a)))\n"
        "SXL_EXPORT const char *sxl_user_describe(int sxl_k, long long *sxl_f)\n"
        "{ __builtin_memcpy(sxl_f, sxl_facts, sizeof sxl_facts); return sxl_k ? 0 : \"\"; }\n"
        "SXL_EXPORT long long sxl_user_call(int sxl_k, const long long *sxl_a)\n"
        "{ (void)sxl_k; return %s(SXL_CALL(sxl_a)); }\n%s",
        form->asked ? "(long long)(const void *)" : "SXL_RESULT",
        form->asked == ASKED_PATTERNS ? "#define SXL_FINDS\n" : "");
    if (form->asked)
        include(unit, adapter);
}
