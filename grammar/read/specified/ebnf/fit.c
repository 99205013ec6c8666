/* The text is read on trial. It fits if that gives no error, and nothing that its author cannot
 * have meant, such as the class of the letters of a rule's name. */
#include "grammar/read/specified/ebnf/fit.h"

#include "grammar/read/lexical.h"
#include "grammar/read/specified/difference.h"
#include "grammar/read/specified/uses.h"

/* Whether a quote, or a letter of a word, stands twice. A class has no need of that. */
static bool repeats_itself(const char *inside)
{
    bool is_word = consists_of(inside, SMALL_LETTERS CAPITALS "_");
    for (const char *p = inside; *p; p++)
        if ((is_word || is_quote(*p)) && strchr(p + 1, *p))
            return true;
    return false;
}

static bool has_name_of_rule(const Specification *specification, const char *inside)
{
    g_auto(GStrv) words = g_strsplit_set(inside, " \t|,(){}<>*+?'\"", -1);
    for (char **word = words; *word; word++)
        if (specification_find(specification, *word))
            return true;
    return false;
}

/* Whether square brackets with this inside rather make an option or hold a probability. */
static bool is_false_class(const Specification *specification, const char *inside)
{
    if (*inside == '^')
        return false;
    bool is_probability = starts_with(inside, "0.") || starts_with(inside, "1.0");
    return is_probability || repeats_itself(inside) || has_name_of_rule(specification, inside);
}

typedef struct {
    Specification *specification;
    Fit *fit;
} Inspection;

static void inspect(Expression *expression, void *data)
{
    const Inspection *inspection = data;
    Fit *fit = inspection->fit;
    if (expression->kind == EXPRESSION_EXCEPT) {
        if (fit->exception.length == 0)
            fit->exception = expression->place;
    } else if (expression->kind == EXPRESSION_ANY) {
        if (fit->any_character.length == 0)
            fit->any_character = expression->place;
        fit->has_doubtful_sign = true;
    } else if (expression->kind == EXPRESSION_LITERAL && expression->any_case) {
        /* With a rule for i, 'a'i is two symbols. */
        fit->beyond_typed = true;
        if (specification_find(inspection->specification, "i"))
            fit->keeps_to_syntax = false;
    } else if (expression->kind == EXPRESSION_SEQUENCE) {
        FOR_PARTS (part, expression) {
            bool groups_nothing = part->kind == EXPRESSION_CHOICE && part->parts->len == 1 &&
                                  expression_bare(part)->kind != EXPRESSION_EXCEPT;
            fit->has_doubtful_sign |= groups_nothing;
        }
    }
}

bool exceptions_make_sense(const Input *input)
{
    g_auto(Trial) trial;
    trial_run(&trial, input, ebnf_settings(input, DIALECT_W3C));
    guint earlier_doubts = trial.input.doubts->len;
    if (!input_has_errors(&trial.input))
        resolve_differences(&trial.specification);
    return !input_has_errors(&trial.input) && trial.input.doubts->len == earlier_doubts;
}

Fit fit_of_dialect(const Input *input, EbnfDialect dialect)
{
    EbnfScan settings = ebnf_settings(input, dialect);
    settings.is_trial = true;
    g_auto(Trial) trial;
    trial_run(&trial, input, settings);
    Specification *specification = &trial.specification;
    if (input_has_errors(&trial.input) && !trial.input.diagnostics->limit)
        return (Fit){0};

    /* GBNF has one rule for a name, and its only doubt is about a second. */
    if (dialect == DIALECT_GBNF && trial.input.doubts->len > 0)
        return (Fit){0};

    const Definition *root = specification_find(specification, "root");
    Fit fit = {.keeps_to_syntax = true,
               .beyond_typed = trial.ebnf.scan.beyond_typed,
               .is_complete = !has_undefined_name(specification),
               .has_root = root != NULL,
               .opens_with_root = root && root == specification->definitions->pdata[0],
               .has_doubtful_sign = trial.ebnf.has_infix_sign};
    FOR_POINTERS (const char, inside, trial.ebnf.brackets) {
        if (is_false_class(specification, inside))
            return (Fit){0};
        if (strlen(inside) > 2 && consists_of(inside, SMALL_LETTERS CAPITALS "_"))
            fit.has_word_in_brackets = true;
    }
    if (!trial.input.diagnostics->limit)
        FOR_DEFINITIONS (definition, specification)
            expression_visit(definition->body, inspect, &(Inspection){specification, &fit});
    return fit.keeps_to_syntax ? fit : (Fit){0};
}
