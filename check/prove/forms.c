#include "check/prove/forms.h"

/* The bit above each of the first two holds the answer. */
enum {
    MEETS_KNOWN = 1,
    WITHIN_KNOWN = 4,
    TOO_LONG = 1000
};

static Form cons(Forms *forms, Symbol head, Form tail)
{
    Budget *budget = forms->joint->budget;
    Form form = map_get(&forms->by_parts, pair_key(head, tail));
    forms->store->steps++;
    if (form != MAP_ABSENT || forms->store->out_of_memory)
        return form == MAP_ABSENT ? EMPTY_FORM : form;
    form = (Form)forms->infos.length;
    FormInfo info = {head,
                     tail,
                     form_length(forms, tail) + 1,
                     forms->shortest[head] + forms->infos.at[tail].shortest,
                     0,
                     {0}};
    if (vector_push(forms->infos, budget, info) &&
        map_put(&forms->by_parts, pair_key(head, tail), form, budget))
        return form;
    diagrams_run_out_of_memory(forms->store);
    return EMPTY_FORM;
}

static Form prepend(Forms *forms, const Symbol *symbols, guint count, Form tail)
{
    while (count)
        tail = cons(forms, symbols[--count], tail);
    return tail;
}

Form form_of(Forms *forms, const Symbol *symbols, guint count)
{
    return count > LONGEST_FORM ? EMPTY_FORM : prepend(forms, symbols, count, EMPTY_FORM);
}

guint form_symbols(const Forms *forms, Form form, Symbol symbols[static LONGEST_FORM])
{
    guint count = 0;
    for (; form != EMPTY_FORM; form = forms->infos.at[form].tail)
        symbols[count++] = forms->infos.at[form].head;
    return count;
}

static Form drop(const Forms *forms, Form form, guint count)
{
    while (count--)
        form = forms->infos.at[form].tail;
    return form;
}

Form form_part(Forms *forms, Form form, guint from, guint to)
{
    Symbol symbols[LONGEST_FORM] = {0};
    return to == form_symbols(forms, form, symbols) ? drop(forms, form, from)
                                                    : form_of(forms, symbols + from, to - from);
}

Form form_replace(Forms *forms, Form form, guint from, guint to, Form middle)
{
    Symbol outer[LONGEST_FORM] = {0};
    Symbol inner[LONGEST_FORM] = {0};
    guint count = form_symbols(forms, middle, inner);
    if (!count || form_symbols(forms, form, outer) - (to - from) + count > LONGEST_FORM)
        return EMPTY_FORM;
    return prepend(forms, outer, from, prepend(forms, inner, count, drop(forms, form, to)));
}

/* Lengths only matter up to LONGEST_TRIAL, so that many sweeps settle them. */
static guint *shortest_words(const Grammar *grammar)
{
    guint *shortest = g_new(guint, grammar_size(grammar));
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        shortest[symbol] = grammar_is_terminal(grammar, symbol) ? 1 : TOO_LONG;
    for (guint sweep = 0; sweep < LONGEST_TRIAL; sweep++) {
        FOR_RULES (rule, grammar->rules) {
            guint length = 0;
            for (guint i = 0; i < rule->length && length < TOO_LONG; i++)
                length += shortest[rule->right[i]];
            shortest[rule->left] = MIN(shortest[rule->left], length);
        }
    }
    return shortest;
}

/* Whether the rules of `symbol` pair off as α and α A, or with `left` as α and A α. */
static bool find_mirrors(Forms *forms, Symbol symbol, bool left)
{
    const Grammar *grammar = forms->joint->grammar;
    guint recursive = 0;
    GRAPH_FOR (index, forms->joint->rules, symbol) {
        const Rule *rule = grammar_rule(grammar, *index);
        Form body = forms->mirrors[*index] = forms->bodies[*index];
        guint occurrences = 0;
        for (guint i = 0; i < rule->length; i++)
            occurrences += rule->right[i] == symbol;
        if (body == EMPTY_FORM ||
            (occurrences &&
             (occurrences > 1 || rule->right[left ? 0 : rule->length - 1] != symbol)))
            return false;
        if (!occurrences)
            continue;
        Form part = form_part(forms, body, left, rule->length - !left);
        bool paired = false;
        GRAPH_FOR (other, forms->joint->rules, symbol)
            paired |= forms->bodies[*other] == part;
        if (!paired)
            return false;
        guint at = left ? rule->length - 1 : 0;
        forms->mirrors[*index] = form_replace(forms, part, at, at, form_of(forms, &symbol, 1));
        recursive++;
    }
    return recursive && 2 * recursive == graph_degree(forms->joint->rules, symbol);
}

void forms_init(Forms *forms, const Joint *joint, guint64 steps)
{
    *forms = (Forms){.joint = joint,
                     .store = diagrams_new(joint->budget),
                     .shortest = shortest_words(joint->grammar),
                     .bodies = g_new0(Form, joint->grammar->rules->len + 1),
                     .mirrors = g_new0(Form, joint->grammar->rules->len + 1),
                     .mirrored = g_new0(bool, joint->rules->nodes)};
    diagrams_allow(forms->store, steps);
    if (!vector_push(forms->infos, joint->budget, (FormInfo){.head = NO_SYMBOL}))
        diagrams_run_out_of_memory(forms->store);
    FOR_RULES (rule, joint->grammar->rules)
        forms->bodies[rule_index] = form_of(forms, rule->right, rule->length);
    for (Symbol symbol = 0; symbol < joint->rules->nodes && !forms->store->out_of_memory; symbol++)
        forms->mirrored[symbol] =
            find_mirrors(forms, symbol, false) || find_mirrors(forms, symbol, true);
}

void forms_clear(Forms *forms)
{
    Budget *budget = forms->joint->budget;
    diagrams_free(forms->store);
    vector_free(forms->infos, budget);
    map_clear(&forms->by_parts, budget);
    map_clear(&forms->relations, budget);
    g_free(forms->shortest);
    g_free(forms->bodies);
    g_free(forms->mirrors);
    g_free(forms->mirrored);
}

/* Recurses on a shorter length or, once, from a symbol to its rules. */
static Diagram form_words(Forms *forms, Form form, guint length)
{
    const FormInfo *info = &forms->infos.at[form];
    if (form == EMPTY_FORM || length < info->shortest || info->known >> length & 1 ||
        diagrams_exhausted(forms->store))
        return info->words[length];
    Symbol head = info->head;
    Form tail = info->tail;
    Diagram words = NO_WORDS;
    if (tail != EMPTY_FORM) {
        Form first = cons(forms, head, EMPTY_FORM);
        for (guint at = forms->shortest[head]; at + forms->infos.at[tail].shortest <= length;
             at++) {
            Diagram before = form_words(forms, first, at);
            if (before != NO_WORDS)
                words = diagram_union(
                    forms->store, words,
                    diagram_concat(forms->store, before, form_words(forms, tail, length - at)),
                    NULL);
        }
    } else if (grammar_is_terminal(forms->joint->grammar, head)) {
        words = length == 1 ? diagram_letter(forms->store, head) : NO_WORDS;
    } else {
        GRAPH_FOR (rule, forms->joint->rules, head)
            words = diagram_union(forms->store, words,
                                  form_words(forms, forms->bodies[*rule], length), NULL);
    }
    if (diagrams_exhausted(forms->store))
        return NO_WORDS;
    forms->infos.at[form].known |= 1U << length;
    return forms->infos.at[form].words[length] = words;
}

static guint last_trial(const Forms *forms, Form form)
{
    return MIN(forms->infos.at[form].shortest + HORIZON, LONGEST_TRIAL);
}

bool form_seems_covered(Forms *forms, Form small, const Form *cover, guint count)
{
    for (guint length = forms->infos.at[small].shortest; length <= last_trial(forms, small);
         length++) {
        Diagram words = form_words(forms, small, length);
        Diagram all = NO_WORDS;
        for (guint i = 0; words != NO_WORDS && i < count; i++, forms->store->steps++)
            all = diagram_union(forms->store, all, form_words(forms, cover[i], length), NULL);
        if (diagram_union(forms->store, all, words, NULL) != all)
            return false;
    }
    return true;
}

static bool share_a_word(Forms *forms, Form small, Form large)
{
    bool overlap = false;
    for (guint length = forms->infos.at[small].shortest;
         !overlap && length <= last_trial(forms, small); length++, forms->store->steps++) {
        Diagram words = form_words(forms, small, length);
        if (words != NO_WORDS)
            diagram_union(forms->store, words, form_words(forms, large, length), &overlap);
    }
    return overlap;
}

static bool related(Forms *forms, Form small, Form large, guint known)
{
    guint64 key = pair_key(small, large);
    guint flags = map_get(&forms->relations, key);
    flags = flags == MAP_ABSENT ? 0 : flags;
    forms->store->steps++;
    if (!(flags & known)) {
        bool holds = known == MEETS_KNOWN ? share_a_word(forms, small, large)
                                          : form_seems_covered(forms, small, &large, 1);
        flags |= known | (holds ? known << 1 : 0);
        if (!diagrams_exhausted(forms->store) &&
            !map_put(&forms->relations, key, flags, forms->joint->budget))
            diagrams_run_out_of_memory(forms->store);
    }
    return flags & known << 1;
}

bool form_meets(Forms *forms, Form small, Form large)
{
    return small == large || related(forms, small, large, MEETS_KNOWN);
}

bool form_seems_within(Forms *forms, Form small, Form large)
{
    return small == large || (forms->infos.at[small].shortest >= forms->infos.at[large].shortest &&
                              related(forms, small, large, WITHIN_KNOWN));
}
