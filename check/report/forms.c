/* What a report says of each required form that the grammar lacks. */
#include "grammar/forms.h"
#include "check/report/writer.h"
#include "grammar/write/write.h"

enum {
    MOST_RULES = 5,
    MOST_PART_SYMBOLS = 20,
    MOST_CYCLE_SYMBOLS = 5
};

/* The author's own rules have the same symbols in each grammar that a form is judged on. */
static char *numbered_rule_text(const Writer *writer, GrammarForm form, guint rule)
{
    const Written *tabled = writer->findings->forms[form].tabled;
    const Written *written = tabled ? tabled : writer->findings->written;
    return writer_rule_text(writer, grammar_rule(written->grammar, rule));
}

static void note_failure(const Writer *writer, GrammarForm form, const char *reason)
{
    report_note(writer->report, "fails --require %s: %s", form_names[form], reason);
}

static void note_rule(const Writer *writer, GrammarForm form, guint rule, const char *reason)
{
    g_autofree char *text = numbered_rule_text(writer, form, rule);
    g_autofree char *line = g_strdup_printf("%s: %s", text, reason);
    note_failure(writer, form, line);
}

static void note_further_rules(const Writer *writer, GrammarForm form, guint total)
{
    if (total <= MOST_RULES)
        return;
    g_autofree char *line = g_strdup_printf("and %u more rules", total - MOST_RULES);
    note_failure(writer, form, line);
}

static void write_offences(const Writer *writer, GrammarForm form, const GArray *offences)
{
    for (guint i = 0; i < MIN(offences->len, MOST_RULES); i++) {
        Offence offence = g_array_index(offences, Offence, i);
        note_rule(writer, form, offence.rule, offence.reason);
    }
    note_further_rules(writer, form, offences->len);
}

/* One alternative of an EBNF part. That of a repetition is shown without the rest of the loop. */
static void append_alternative(GString *line, const Written *written, guint index)
{
    const Rule *rule = grammar_rule(written->grammar, index);
    PieceKind kind = written_part(written, rule->left)->piece->kind;
    bool loops = kind == PIECE_STAR || kind == PIECE_PLUS;
    g_autoptr(GArray) symbols = symbols_new();
    g_array_append_vals(symbols, rule->right, loops ? rule->length - 1 : rule->length);
    if (symbols->len == 0)
        g_string_append(line, "ε");
    append_symbols(line, written->grammar, symbols, " ", MOST_PART_SYMBOLS);
}

static void write_useless_rules(const Writer *writer, const GArray *rules)
{
    for (guint i = 0; i < MIN(rules->len, MOST_RULES); i++) {
        UselessRule useless = g_array_index(rules, UselessRule, i);
        g_autoptr(GString) reason = g_string_new(NULL);
        if (useless.dead_part != NO_RULE) {
            g_string_append(reason, "its part ");
            append_alternative(reason, writer->findings->written, useless.dead_part);
            g_string_append(reason, " derives no word");
        } else if (useless.productive) {
            g_string_append(reason, "no derivation of a word reaches it");
        } else {
            g_string_append(reason, "it derives no word");
        }
        note_rule(writer, FORM_REDUCED, useless.rule, reason->str);
    }
    note_further_rules(writer, FORM_REDUCED, rules->len);
}

static void write_cycle(const Writer *writer, const GArray *cycle)
{
    g_autoptr(GString) line = g_string_new("a nonterminal derives itself: ");
    append_symbols(line, writer->findings->written->grammar, cycle, " ⇒ ", MOST_CYCLE_SYMBOLS);
    note_failure(writer, FORM_LL1, line->str);
}

/* The decision that a parser cannot make in an EBNF part. */
static void append_decision(GString *line, const Written *written, Symbol symbol,
                            const Conflict *conflict)
{
    const Piece *piece = written_part(written, symbol)->piece;
    if (piece->kind == PIECE_CHOICE) {
        g_string_append(line, "its alternatives ");
        append_alternative(line, written, conflict->rules[0]);
        g_string_append(line, " and ");
        append_alternative(line, written, conflict->rules[1]);
        g_string_append(line, " both apply ");
        return;
    }

    g_string_append(line, piece->kind == PIECE_OPTION ? "the option of " : "the repetition of ");
    append_alternative(line, written, conflict->rules[0]);
    g_string_append(line, piece->kind == PIECE_OPTION ? " can be both taken and skipped "
                                                      : " can both go on and stop ");
}

static void write_conflict(const Writer *writer, const FormCheck *check)
{
    const Conflict *conflict = &check->conflict;
    const Written *written = check->tabled ? check->tabled : writer->findings->written;
    Symbol left = grammar_rule(written->grammar, conflict->rules[0])->left;
    const Part *part = written_part(written, left);
    g_autoptr(GString) line = g_string_new(NULL);
    if (part) {
        g_autofree char *rule = numbered_rule_text(writer, FORM_LL1, part->rule);
        g_string_printf(line, "%s has a conflict: ", rule);
        append_decision(line, written, left, conflict);
    } else {
        g_autofree char *first = numbered_rule_text(writer, FORM_LL1, conflict->rules[0]);
        g_autofree char *second = numbered_rule_text(writer, FORM_LL1, conflict->rules[1]);
        g_string_printf(line, "%s and %s conflict: both apply ", first, second);
    }

    if (conflict->terminal == NO_SYMBOL) {
        g_string_append(line, "at the end of the word");
    } else {
        g_string_append(line, "before ");
        append_symbol(line, written->grammar, conflict->terminal);
    }
    note_failure(writer, FORM_LL1, line->str);
}

void write_required_forms(const Writer *writer)
{
    for (GrammarForm form = 0; form < N_FORMS; form++) {
        const FormCheck *check = &writer->findings->forms[form];
        /* write_ambiguity tells of an ambiguous grammar, beside the word's two trees. */
        if (!check->required || check->holds || form == FORM_UNAMBIGUOUS)
            continue;

        if (check->limit) {
            report_limit(writer->report, check->limit);
            continue;
        }
        report_mistake(writer->report, "fails --require %s", form_names[form]);
        if (form == FORM_REDUCED)
            write_useless_rules(writer, check->useless_rules);
        else if (form == FORM_LL1 && check->cycle)
            write_cycle(writer, check->cycle);
        else if (form == FORM_LL1)
            write_conflict(writer, check);
        else
            write_offences(writer, form, check->offences);
    }
}
