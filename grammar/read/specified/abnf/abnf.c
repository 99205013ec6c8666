/* What ABNF means beyond its syntax: names match in any case, =/ adds alternatives, and the core
 * rules are there for a grammar that uses one without defining it. */
#include "grammar/read/specified/abnf/abnf.h"

#include "grammar/read/described.h"
#include "grammar/read/lexical.h"
#include "grammar/read/specified/drafting.h"

static const char *const core_rules[] = {
    "ALPHA = %x41-5A / %x61-7A",
    "BIT = %x30-31",
    "CHAR = %x01-7F",
    "CR = %x0D",
    "CRLF = CR LF",
    "CTL = %x00-1F / %x7F",
    "DIGIT = %x30-39",
    "DQUOTE = %x22",
    "HEXDIG = DIGIT / %x41-46 / %x61-66",
    "HTAB = %x09",
    "LF = %x0A",
    "LWSP = *([CRLF] WSP)",
    "OCTET = %x00-FF",
    "SP = %x20",
    "VCHAR = %x21-7E",
    "WSP = SP / HTAB",
};

/* Only a grammar that spells out UTF-8, as RFC 3629 does, has the range of its later bytes. */
static void doubt_if_range_of_bytes(const Scan *scan, gunichar first, gunichar last)
{
    if (first != 0x80 || last != 0xBF)
        return;
    Doubt *doubt = input_doubt(scan->specification->input, "bytes", scan_place(scan),
                               "numbers are read as characters, and not as the bytes of UTF-8");
    doubt_advise(doubt, "for any character beyond ASCII, write %%x80-10FFFF");
    doubt_make_warning(doubt);
}

Expression *abnf_number_value(Scan *scan)
{
    const char *end = scan_match(scan) + scan->length;
    const char *p = scan_match(scan) + 1;
    guint base = 16;
    if (g_ascii_tolower(*p) != 'x')
        base = g_ascii_tolower(*p) == 'd' ? 10 : 2;

    g_autoptr(GArray) codes = symbols_new();
    while (p < end) {
        g_autofree char *digits = g_strndup(p + 1, strspn(p + 1, DIGITS "abcdefABCDEF"));
        guint64 code = 0;
        if (!g_ascii_string_to_unsigned(digits, base, 0, LAST_CHARACTER, &code, NULL)) {
            scan_error(scan, "%s is not the number of a character in base %u", digits, base);
            return NULL;
        }
        symbols_add(codes, (guint)code);
        p += 1 + strlen(digits);
    }
    if (!find_byte(scan_match(scan), end, '-'))
        return expression_of_codes(scan->specification, codes, false, scan_place(scan));
    doubt_if_range_of_bytes(scan, symbols_data(codes)[0], symbols_data(codes)[1]);
    return scan_range(scan, symbols_data(codes)[0], symbols_data(codes)[1], scan_place(scan));
}

typedef struct {
    Specification *specification;
    GHashTable *by_small_name; /* the definitions, by their names in small letters */
} Names;

static Definition *find_in_any_case(const Names *names, const char *name)
{
    g_autofree char *small = g_ascii_strdown(name, -1);
    return g_hash_table_lookup(names->by_small_name, small);
}

static void enter(const Names *names, Definition *definition)
{
    g_hash_table_insert(names->by_small_name, g_ascii_strdown(definition->name, -1), definition);
}

/* Its text, or NULL. */
static const char *find_core_rule(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(core_rules); i++) {
        const char *rule = core_rules[i];
        if (strcspn(rule, " ") == strlen(name) &&
            g_ascii_strncasecmp(rule, name, strlen(name)) == 0)
            return rule;
    }
    return NULL;
}

/* Adds the core rule with that name, at the place of its first use. NULL if there is none. */
static Definition *add_core_rule(const Names *names, const char *name, Place place)
{
    Scan scan = scan_new(names->specification, "ABNF");
    scan.text = find_core_rule(name);
    if (!scan.text)
        return NULL;
    scan.borrowed_place = place;
    abnf_parse_text(&scan);
    return scan.definition;
}

/* RFCs write DIGIT = <Defined in RFC 5234>. Such a rule adds nothing to the core rule. */
static void empty_if_it_cites_core_rule(Definition *definition)
{
    const Expression *body = expression_bare(definition->body);
    bool is_prose = body->kind == EXPRESSION_NAME && body->argument;
    if (!is_prose || !find_core_rule(definition->name))
        return;
    g_autofree char *prose = g_ascii_strup(body->text, -1);
    if (strstr(prose, "RFC") || strstr(prose, "ABNF") || strstr(prose, "ASCII")) {
        g_ptr_array_set_size(definition->body->parts, 0);
        definition->adds = true;
    }
}

static bool note_second_definition(Scan *scan, Definition *earlier, const Definition *later)
{
    if (!later->adds && !earlier->adds) {
        Doubt *doubt = input_doubt(scan->specification->input, "defined twice", later->place,
                                   "%s is defined twice, and is read with the alternatives of both",
                                   later->name);
        doubt_advise(doubt, "ABNF adds alternatives with =/");
        doubt_make_warning(doubt);
    }
    earlier->adds &= later->adds;
    return true;
}

static void join(Scan *scan, Definition *earlier, Definition *later)
{
    note_second_definition(scan, earlier, later);
    FOR_PARTS (alternative, later->body)
        expression_add(earlier->body, alternative);
    later->role = ROLE_FRAGMENT; /* so that it is not drafted */
}

/* Joins the definitions whose names differ only in case. */
static void enter_definitions(Scan *scan, const Names *names)
{
    FOR_DEFINITIONS (definition, names->specification) {
        Definition *earlier = find_in_any_case(names, definition->name);
        if (earlier)
            join(scan, earlier, definition);
        else
            enter(names, definition);
    }
}

/* A rule that has only =/ adds to a core rule, or to one in some other document. */
static void complete_addition(Scan *scan, const Names *names, Definition *addition)
{
    Definition *core = add_core_rule(names, addition->name, addition->place);
    if (!core) {
        Doubt *doubt = input_doubt(names->specification->input, "only added to", addition->place,
                                   "%s has only the alternatives that =/ adds", addition->name);
        doubt_advise(doubt, "copy in its first definition too");
        doubt_make_warning(doubt);
    } else if (strcmp(core->name, addition->name) != 0) {
        join(scan, addition, core);
    }
}

static void resolve_name(Expression *expression, void *data)
{
    const Names *names = data;
    if (expression->kind != EXPRESSION_NAME)
        return;
    const Definition *definition = find_in_any_case(names, expression->text);
    if (!definition) {
        Definition *core = add_core_rule(names, expression->text, expression->place);
        if (core)
            enter(names, core);
        definition = core;
    }
    if (definition) {
        expression->text = definition->name;
    } else if (expression->argument) {
        const char *text = expression->text;
        ClassText class;
        Specification *specification = names->specification;
        if (described_class(specification->input, specification->draft, text, text + strlen(text),
                            expression->place, &class))
            expression_become(expression, expression_of_set(specification, class.characters,
                                                            class.name, expression->place));
        else
            expression->text = draft_keep_printf(specification->draft, "prose: %s", text);
    }
}

/* A rule that was cut off after a / would otherwise gain the empty word. */
static void refuse_missing_alternative(Expression *expression, void *input)
{
    if (expression->kind != EXPRESSION_CHOICE)
        return;
    FOR_PARTS (alternative, expression) {
        if (alternative->parts->len == 0) {
            input_error((Input *)input, alternative->place, "an alternative is missing here");
            input_mend((Input *)input, "ABNF writes the empty word as \"\"");
        }
    }
}

void abnf_read(Input *input, Draft *draft)
{
    draft->notation = "abnf";
    draft->exact = true;
    draft->start_is_guess = true;
    g_auto(Specification) specification = specification_new(input, draft);
    Scan scan = scan_new(&specification, "ABNF");
    scan.may_join = note_second_definition;
    abnf_parse_text(&scan);
    if (!input_has_errors(input))
        FOR_DEFINITIONS (definition, &specification)
            expression_visit(definition->body, refuse_missing_alternative, input);
    if (input_has_errors(input))
        return;

    g_autoptr(GHashTable) by_small_name =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Names names = {&specification, by_small_name};
    enter_definitions(&scan, &names);
    FOR_DEFINITIONS (definition, &specification) {
        empty_if_it_cites_core_rule(definition);
        if (definition->adds && definition->role == ROLE_RULE)
            complete_addition(&scan, &names, definition);
        expression_visit(definition->body, resolve_name, &names);
    }
    draft->names_in_any_case = true;
    draft_rules(&specification, false);
}
