/* Reading a function's types from the debug information that its compiler writes, and matching them
 * with a form. */
#include <strings.h>

#include "base/files.h"
#include "foreign/sources.h"

/* An entry of DWARF. Its children follow it, one level deeper. */
typedef struct {
    unsigned long depth, offset, type, size, encoding;
    const char *tag, *name;
} record_t;

typedef LIST(record_t) record_list_t;

/* readelf starts an entry with " <DEPTH><OFFSET>: ... (DW_TAG_...)". Each attribute has a line. */
static record_list_t read_records(char *dump)
{
    record_list_t records = {0};

    for (char *line; (line = strsep(&dump, "\n"));) {
        char *value = strstr(line, ": "), *tag = strstr(line, "(DW_TAG_"), *end;
        record_t *last = records.count ? &LAST(records) : NULL;
        if (tag && strncmp(line, " <", 2) == 0) {
            unsigned long depth = strtoul(line + 2, &end, 10);
            tag[strcspn(tag, ")")] = '\0';
            ADD(&records, (record_t){depth, strtoul(end + 2, NULL, 16), .tag = tag + 8, ""});
        } else if (!last || !value) {
            continue;
        } else if (strstr(line, " DW_AT_name ")) {
            last->name = strrchr(line, ':') + strspn(strrchr(line, ':'), ": ");
        } else if (strstr(line, " DW_AT_type ")) {
            last->type = strtoul(value + 3, NULL, 16);
        } else if (strstr(line, " DW_AT_byte_size ")) {
            last->size = strtoul(value + 2, NULL, 0);
        } else if (strstr(line, " DW_AT_encoding ")) {
            last->encoding = strtoul(value + 2, NULL, 0);
        }
    }
    return records;
}

/* The type of an entry, without typedefs and qualifiers; NULL for void. */
static const record_t *bare_type(const record_list_t *records, const record_t *of, bool *is_const)
{
    FOR_EACH (record, *records) {
        if (record->offset != of->type)
            continue;
        *is_const |= in_list("const_type", record->tag);
        return in_list("typedef const_type volatile_type restrict_type", record->tag)
                   ? bare_type(records, record, is_const)
                   : record;
    }
    return NULL;
}

static type_t type_of(const record_list_t *records, const record_t *of)
{
    enum {
        SIGNED = 5,
        UNSIGNED = 7,
        UNSIGNED_CHAR = 8,
        UTF = 16
    }; /* DWARF's encodings */
    type_t type = {0};
    const record_t *record = bare_type(records, of, &type.is_const);

    if (record && in_list("pointer_type", record->tag)) {
        type = (type_t){.is_pointer = true};
        record = bare_type(records, record, &type.is_const);
    }
    if (!record) {
        type.sort = IS_VOID;
    } else if (in_list("base_type enumeration_type", record->tag)) {
        bool is_integer = (record->encoding >= SIGNED && record->encoding <= UNSIGNED_CHAR) ||
                          record->encoding == UTF;
        type.sort = is_integer && record->size <= 8 && in_list("base_type", record->tag)
                        ? IS_INTEGER
                        : IS_NUMBER;
        type.is_unsigned = record->encoding >= UNSIGNED;
        type.size = (unsigned)record->size;
        snprintf(type.spelling, sizeof type.spelling, "%s", record->name);
    }
    return type;
}

static declaration_t declared_by(const record_list_t *records, const record_t *function)
{
    declaration_t declaration = {true, .result = type_of(records, function)};

    for (const record_t *child = function + 1;
         child <= &LAST(*records) && child->depth > function->depth; child++) {
        declaration.is_open |= in_list("unspecified_parameters", child->tag);
        if (child->depth > function->depth + 1 || !in_list("formal_parameter", child->tag) ||
            declaration.count == MOST_ARGUMENTS)
            continue;
        type_t *type = declaration.parameters + declaration.count++;
        *type = type_of(records, child);
        snprintf(type->name, sizeof type->name, "%s", child->name);
    }
    return declaration;
}

declaration_t read_declaration(const char *object, const char *function)
{
    SCOPED(chars_t) dump = output_of(NULL, "LC_ALL=C readelf --debug-dump=info \"$1\" 2>/dev/null",
                                     (const char *[]){object, NULL});
    SCOPED_LIST record_list_t records = read_records(dump);
    const record_t *type = NULL;
    bool is_const = false;

    FOR_EACH (record, records)
        if (strcmp(record->name, "sxl_probe") == 0)
            type = bare_type(&records, record, &is_const);
    while (type && in_list("pointer_type", type->tag))
        type = bare_type(&records, type, &is_const);
    if (!type || !in_list("subroutine_type", type->tag))
        return (declaration_t){0};
    declaration_t declaration = declared_by(&records, type);
    FOR_EACH (record, records) {
        if (!in_list("subprogram", record->tag) || strcmp(record->name, function) != 0)
            continue;
        declaration_t defined = declared_by(&records, record);
        for (size_t k = 0; k < defined.count; k++)
            memcpy(declaration.parameters[k].name, defined.parameters[k].name,
                   sizeof defined.result.name);
    }
    return declaration;
}

/* nm writes "ADDRESS LETTER NAME", in C++ with the parameters, and with -l a tab and "FILE:LINE".
 * Returns that from the letter on, for free(); or NULL. A definition is preferred to a use. */
static char *find_symbol(const char *binary, const char *options, const char *function)
{
    SCOPED(chars_t) dump = output_of(NULL, "LC_ALL=C nm $1 \"$2\" 2>/dev/null",
                                     (const char *[]){options, binary, NULL});
    const char *name = function + strspn(function, ":"), *found = NULL;
    size_t length = strlen(name);

    for (char *rest = dump, *line; (line = strsep(&rest, "\n"));) {
        const char *letter = line + strcspn(line, " ");
        letter += strspn(letter, " ");
        if (strlen(letter) >= 2 + length && strncmp(letter + 2, name, length) == 0 &&
            strchr("([<@\t", letter[2 + length]) && (!found || *found == 'U'))
            found = letter;
    }
    return found ? format_text("%s", found) : NULL;
}

bool only_declares(const char *object, const char *function)
{
    SCOPED(chars_t) symbol = find_symbol(object, "-C", function);

    return symbol && *symbol == 'U';
}

char *find_definition(const char *host, const char *function)
{
    SCOPED(chars_t) symbol = find_symbol(host, "-Cl", function);

    symbol = symbol ? symbol : find_symbol(host, "-CD", function); /* it may be stripped */
    if (!symbol)
        return NULL;
    if (*symbol == 'U')
        return format_text("a shared library");
    const char *place = strchr(symbol, '\t') ? base_name(strchr(symbol, '\t') + 1) : NULL;
    return place ? format_text("%.*s", (int)strcspn(place, ":"), place)
                 : format_text("another file that is linked with it");
}

static bool can_be(const type_t *type, const form_t *form, unsigned slot)
{
    content_t content = slot < MOST_OPERANDS ? operand_at(form, slot)->content : HOLDS_NOTHING;

    if (slot == SLOT_CONSTANT)
        return true;
    if (slot > SLOT_WORK || (content == HOLDS_ROW && slot < MOST_INPUTS && !type->is_pointer))
        return !type->is_pointer && type->sort >= IS_NUMBER;
    return type->is_pointer &&
           (type->sort == IS_VOID ||
            (type->sort == IS_INTEGER && (holds_symbols(content) || type->size >= 4)));
}

const char *missing_output(const form_t *form, const words_t *arguments)
{
    for (const operand_t *output = form->outputs; output < form->outputs + MOST_OUTPUTS; output++)
        if (output->name && output->content != HOLDS_ROW && output->content != HOLDS_LINKS &&
            !has_word(arguments, output->name))
            return output->name;
    return NULL;
}

/* In C++ further parameters may have defaults, which only the compiler knows. */
bool fits_call(const source_t *source, const form_t *form, const char *call)
{
    const declaration_t *declared = &source->declaration;
    const type_t *result = &declared->result;
    SCOPED(words_t) arguments = split_arguments(call);
    unsigned symbol_sizes = 0;

    if (arguments.count > declared->count
            ? !declared->is_open
            : arguments.count < declared->count && source->language == c_language)
        return false;
    for (size_t k = 0; k < MIN(arguments.count, declared->count); k++) {
        unsigned slot = slot_named(form, arguments.items[k]);
        if (!can_be(declared->parameters + k, form, slot))
            return false;
        if (slot < MOST_OPERANDS && holds_symbols(operand_at(form, slot)->content))
            symbol_sizes |= declared->parameters[k].size;
    }
    if (symbol_sizes & (symbol_sizes - 1) || result->is_pointer != (form->asked != NOT_ASKED))
        return false;
    bool is_answer = gives_rows(form) || (form->outputs->content == HOLDS_ROW &&
                                          !has_word(&arguments, form->outputs->name));
    return result->is_pointer || result->sort >= (is_answer ? IS_NUMBER : IS_VOID);
}

/* The argument that a parameter's name speaks of, or NULL. */
static const char *guess_by_name(const type_t *type, const form_t *form)
{
    if (strcasestr(type->name, "thread"))
        return "threads";
    if (in_list("k K sigma", type->name) || strcasestr(type->name, "alpha"))
        return "sigma";
    if (in_list("fs freq ctx", type->name))
        return type->is_pointer ? "NULL" : "0";
    for (unsigned slot = 0; slot < MOST_OPERANDS; slot++) {
        const operand_t *operand = operand_at(form, slot);
        if (operand->name && strcasecmp(operand->name, type->name) == 0 &&
            (operand->content != HOLDS_PERMUTED || type->is_const))
            return operand->name;
    }
    return in_list("n work", type->name) ? type->name : NULL;
}

/* A parameter whose name says nothing gets the first argument that is left and suits its type. */
char *suggest_call(const source_t *source, const form_t *form)
{
    const declaration_t *declared = &source->declaration;
    SCOPED(words_t) usual = split_arguments(form->call);
    SCOPED(words_t) taken = {0};
    SCOPED(buffer_t) call = {0};

    add_word(&usual, "work");
    if (form->outputs->content == HOLDS_ROW)
        add_word(&usual, form->outputs->name);
    for (size_t k = 0; k < declared->count; k++)
        if (guess_by_name(declared->parameters + k, form))
            add_word(&taken, guess_by_name(declared->parameters + k, form));
    for (size_t k = 0, past_length = 0; k < declared->count; k++) {
        const type_t *type = declared->parameters + k;
        const char *guess = guess_by_name(type, form);
        FOR_EACH (name, usual) {
            unsigned slot = slot_named(form, *name);
            if (!guess && !has_word(&taken, *name) && can_be(type, form, slot) &&
                type->sort != IS_VOID &&
                !(slot >= MOST_INPUTS && type->is_pointer && type->is_const) &&
                !(slot == SLOT_WORK && past_length))
                add_word(&taken, guess = *name);
        }
        if (!guess && !type->is_pointer && declared->parameters->size >= 4 &&
            !has_word(&taken, "sigma"))
            add_word(&taken, guess = "sigma");
        if (!guess && !type->is_pointer && type->sort == IS_OTHER)
            return NULL;
        past_length |= guess && slot_named(form, guess) == SLOT_LENGTH;
        append_format(&call, "%s%s", k ? ", " : "",
                      guess              ? guess
                      : type->is_pointer ? "NULL"
                                         : "0");
    }
    return call.size && !missing_output(form, &taken) && fits_call(source, form, buffer_text(&call))
               ? format_text("%s", buffer_text(&call))
               : NULL;
}
