#include "grammar/read/typed/tokens.h"

#include "grammar/read/empty.h"
#include "grammar/read/lexical.h"
#include "grammar/read/typed/bare/steps.h"
#include "grammar/read/typed/extended/lexemes.h"
#include "grammar/read/typed/layout/heads.h"

enum {
    LONGEST_ODD_TAIL = 80, /* bytes past its letters to seek a name's end, in a longer run */
    LONGEST_LONG_NAME = 200,
};

static bool is_defined(const Vocabulary *names, const char *text, gsize length)
{
    g_autofree char *name = g_strndup(text, length);
    return is_nonterminal(names, name);
}

/* Letters, with any of - / ^ . between them, as in NP-SBJ; or a LaTeX command, such as \epsilon. */
static gsize usual_name_length(const char *run, gsize length)
{
    const char *end = run + length;
    const char *p = run;
    if (*p == '\\' && is_letter_at(p + 1))
        p++;
    while (p < end) {
        bool joins = p > run && p + 1 < end && strchr("-/^.", *p) && is_letter_at(p + 1);
        if (!is_letter_at(p) && !joins)
            break;
        p = g_utf8_next_char(p);
    }
    return (gsize)(p - run);
}

gsize token_name_length(const Vocabulary *names, const char *run, gsize length)
{
    gsize usual = usual_name_length(run, length);
    if (usual == length || is_defined(names, run, length))
        return length;
    if (usual == 0)
        return 0;

    /* A left side may have any characters, as PRP$ and E' do. */
    for (gsize n = MIN(length - 1, usual + LONGEST_ODD_TAIL); n > usual; n--)
        if (!is_letter_at(run + n) && is_defined(names, run, n))
            return n;

    /* In S'b' the mark opens a terminal; before a space it is a prime. */
    gsize with_primes = usual;
    while (with_primes < length && run[with_primes] == '\'')
        with_primes++;
    return with_primes == length ? length : usual;
}

gsize token_nltk_name_length(const TypedFile *file, Place place)
{
    const Vocabulary *names = &file->names;
    const char *name = input_at(file->input, place);
    const char *after = input_after(file->input, place);
    if ((*after != '<' && *after != '>' && !starts_with(after, "|<")) || names->all_bracketed)
        return 0;

    gsize longest = place.length;
    while (longest < LONGEST_LONG_NAME && !is_blank(name[longest]))
        longest++;
    for (gsize n = longest; n > place.length; n--) {
        bool may_end = is_blank(name[n]) || strchr("|'\"[;", name[n]);
        if (may_end && is_defined(names, name, n))
            return n;
    }

    /* It has no rule. Where no name stands in brackets, it is still one name, as in NLTK. */
    bool like_nltk = file->dialect.quoted && strcmp(file->dialect.arrow, "->") == 0;
    if (!like_nltk || names->any_bracketed || *after != '<' || longest >= LONGEST_LONG_NAME)
        return 0;
    gsize length = (gsize)(nltk_name_end(name) - name);
    return length > place.length && name[length - 1] == '>' ? length : 0;
}

typedef struct {
    const char *signs, *cause, *mend;
} ForeignSign;

/* What other EBNFs mean by a sign. */
static const ForeignSign foreign_signs[] = {
    {"-", "an exception is read only in a file that keeps to W3C's or ISO's EBNF",
     "see with --from w3c or --from iso what else is in the way"},
    {".", "a . for any character is read only in a file that keeps to W3C's EBNF",
     "write a class such as [^\\n]"},
    {"~!&", "a negation or a look-ahead is not context-free", "write out what may stand here"},
    {"/", "a / between alternatives is not read", "write | in its place"},
    {"`", "this backquote is never closed", "close it before the next space"},
};

void token_refuse_sign(const TypedFile *file, Place place)
{
    Input *input = file->input;
    const char *sign = input_at(input, place);
    if (strong_arrow_at(sign)) {
        input_error(input, place, "a second arrow in one rule");
        input_mend(input, "put each rule on its own line, or end it with ;");
        return;
    }

    bool ends_line = sign[1 + strspn(sign + 1, " \t")] == '\n';
    if (*sign == '.' && ends_line) {
        input_error(input, place, "this full stop is not read, since other rules end without one");
        input_mend(input, "end all rules alike; if it is any character, list the characters");
        return;
    }

    /* In `op = "+" | -` the sign is no operator, since nothing stands before it. */
    bool lacks_operand = strchr("-/", *sign) && strchr("=:|([{", trim_end(input->text, sign)[-1]);
    bool is_ebnf = (*file->dialect.arrow != '-' || *sign == '`') && !lacks_operand;
    bool is_alone = !g_ascii_ispunct(sign[1]) || strchr("([{'\"<*+?)|", sign[1]);
    for (gsize i = 0; is_ebnf && is_alone && i < G_N_ELEMENTS(foreign_signs); i++) {
        const ForeignSign *known = &foreign_signs[i];
        if (strchr(known->signs, *sign)) {
            input_error(input, place, "%s", known->cause);
            input_mend(input, "%s, or quote it as '%c'", known->mend, *sign);
            return;
        }
    }
    input_error(input, place, "%.*s has no meaning here: this file has its terminals in quotes",
                (int)place.length, sign);
    input_mend(input, "put it in quotes, or use --from spaced to read bare terminals");
}

const char *token_bare_sign(const TypedFile *file, Place place)
{
    Input *input = file->input;
    const char *sign = file->marked + place.offset;

    /* The scanner has a null in the place of the byte after its match. */
    char after = *input_after(input, place);
    if (after == ' ' || after == '\t')
        after = sign[2 + strspn(sign + 2, " \t")];
    bool ends_alternative = after == MARK_END || strchr("|;\n", after);
    if (!strchr("&$", *sign) || !ends_alternative || input_is_from(input, "quoted"))
        return NULL;

    const char *text = *sign == '$' ? "$" : "&";
    const char *before = sign - 1;
    while (is_blank(*before) || *before == '\n')
        before--;
    if (*before != '|' && *before != MARK_ARROW) {
        if (*sign != '$')
            return NULL;
        Doubt *doubt = input_doubt(input, "end marker", place, "this $ is read as a terminal");
        doubt_advise(doubt, "drop it if it only marks the end of the input");
        doubt_leave_open(doubt);
        return text;
    }

    if (input->options->epsilon)
        return strcmp(input->options->epsilon, text) == 0 ? "" : text;
    if (strstr(input->text, "ε") || strstr(input->text, "λ"))
        return NULL;
    guess_empty_mark(input, text, place);
    return "";
}

/* In `< item >` the brackets could be terminals, so that is a name only if <item> has rules. */
static bool is_padded_name(const TypedFile *file, Place place, const char *name)
{
    if (!has_rules_in_brackets(&file->names, name))
        return false;
    Doubt *doubt = input_doubt(file->input, "padded name", place, "%.*s is read as the name <%s>",
                               (int)place.length, input_at(file->input, place), name);
    doubt_advise(doubt, "put the brackets in quotes if they are terminals");
    return true;
}

/* For a <name> that has no rule. */
static bool is_undefined_name(const TypedFile *file, const char *name)
{
    if (is_nonterminal(&file->names, name) || spells_empty_word(name) ||
        g_ascii_strcasecmp(name, "empty") == 0)
        return true;
    if (strchr(name, '|'))
        return false;
    return file->dialect.directives || (file->names.any_bracketed && is_name_byte(*name));
}

bool token_is_bracketed_name(const TypedFile *file, Place place)
{
    const char *text = file->marked + place.offset;
    if (bracketed_name_end(text, text + place.length) != text + place.length)
        return false;

    const char *name = draft_keep_bracketed(file->draft, text, place.length);
    if (is_blank(text[1]))
        return is_padded_name(file, place, name);
    if (!has_rules(&file->names, name))
        return is_undefined_name(file, name);
    if (has_rules_in_brackets(&file->names, name) || !is_short_variable(name))
        return true;

    Doubt *doubt = input_doubt(file->input, "angle brackets", place,
                               "<%s> is read as the terminals < and > around %s", name, name);
    doubt_advise(doubt, "drop the brackets if they belong to the name");
    return false;
}

/* Whether a quote at `p` could be a prime. The arrow → is outside ASCII, but no letter. */
static bool follows_name(const Input *input, const char *p)
{
    const char *before = g_utf8_find_prev_char(input->text, p);
    return is_name_byte(*before) && !starts_with(before, "→");
}

bool token_is_quoted(Scan *scan, Place place)
{
    Input *input = scan->file->input;
    const char *from = input_at(input, place);
    const char *to = input_after(input, place);
    if (follows_name(input, from))
        return false;
    if (quotes_stand_apart(from, to) && !scan->file->dialect.any_quotes && !input->options->from) {
        Doubt *doubt = input_doubt(input, "quotes apart", place,
                                   "quote marks between spaces are read as terminals");
        doubt_advise(doubt, "--from quoted makes them enclose one");
        doubt_offer(doubt, SETTING_FROM, "quoted");
    }
    if (quotes_stand_apart(from, to) || quotes_span_bar(from, to)) {
        scan->met_lone_quote |= is_blank(from[-1]);
        return false;
    }
    const Dialect *dialect = &scan->file->dialect;
    bool may_touch = dialect->marked_operators || dialect->quoted_signs;
    if (!strchr(may_touch ? " \t\n|;()[]{}*+?<" : " \t\n|;", *to))
        return false;
    if (place.length == strlen("''"))
        return true;

    if (scan->met_lone_quote && place.length == strlen("' '") && from[1] == ' ') {
        Doubt *doubt = input_doubt(input, "quote marks", place,
                                   "these quote marks are read as two terminals, like those above");
        doubt_advise(doubt, "write '\\x20' for a space");
        return false;
    }
    return !input_is_from(input, "compact");
}

bool token_is_double_bar(const TypedFile *file, Place place)
{
    const char *p = input_at(file->input, place);
    return file->dialect.marked_operators ? is_double_bar(p) : is_blank(p[-1]) && is_blank(p[2]);
}

bool token_is_quoted_quote(const Input *input, Place place)
{
    const char *from = input_at(input, place);
    const char *before = from;
    while (before[-1] == ' ' || before[-1] == '\t')
        before--;

    /* At the start of a line they rather close the string that held the grammar in Python. */
    const char *end = quoted_end(from, input->text + input->length);
    return before[-1] != '\n' && end == input_after(input, place);
}

/* In rows with tabs, `end if` is one terminal. */
static bool share_cell(const TypedFile *file, const Node *word, const Node *next)
{
    if (!file->dialect.tabbed || next->place.offset != place_end(word->place) + 1 ||
        *input_after(file->input, word->place) != ' ')
        return false;
    if ((word->text && has_rules(&file->names, word->text)) || has_rules(&file->names, next->text))
        return false;
    Doubt *doubt = input_doubt(file->input, "cell", place_span(word->place, next->place),
                               "tabs part the symbols, so these words are read as one terminal");
    doubt_advise(doubt, "put a tab between them to make them two");
    return true;
}

Node *sequence_extend(const TypedFile *file, Node *sequence, Node *item)
{
    Node *last = sequence->last;
    if (last->kind != NODE_WORD || item->kind != NODE_WORD)
        return sequence_append(sequence, item);

    if (file_has_long_names(file) && strlen(last->text) <= LONGEST_LONG_NAME) {
        g_autofree char *name = g_strconcat(last->text, " ", item->text, NULL);
        last->text = draft_keep(file->draft, name, strlen(name));
        last->place = place_span(last->place, item->place);
        return sequence;
    }

    /* The scanner stops at each < and quote, also where they turn out to be part of a bare word.
     * file_add_rule copies the whole word, once. */
    bool touch = place_end(last->place) == item->place.offset;
    if (!file->dialect.quoted && (touch || share_cell(file, last, item))) {
        last->text = NULL;
        last->place = place_span(last->place, item->place);
        sequence->place = place_span(sequence->place, item->place);
        return sequence;
    }
    return sequence_append(sequence, item);
}

/* For a left side from..to that is not one <name>, and spells `name`. */
static bool is_several_symbols(const TypedFile *file, const char *from, const char *to,
                               const char *name)
{
    if (strchr(name, ' ') && !file_has_long_names(file))
        return true;

    /* NLTK reads X<1> as one name, and its conversions make S|<A-B> and NP^<S>. */
    bool is_nltk_name =
        file->dialect.quoted && !file->names.any_bracketed && nltk_name_end(from) == to;
    bool ends_with_name = to[-1] == '>' && !strpbrk(name, "|^") && !is_nltk_name;
    return enclosed_end(from, to) || ends_with_name;
}

static void check_left_side(const TypedFile *file, const Node *rule)
{
    Input *input = file->input;
    const char *from = input_at(input, rule->place);
    const char *to = input_after(input, rule->place);
    if (bracketed_name_end(from, to) == to)
        return;

    if (quoted_end(from, to) == to) {
        input_error(input, rule->place,
                    "this rule is not context-free: its left side is a terminal");
    } else if (is_several_symbols(file, from, to, rule->text)) {
        input_error(input, rule->place,
                    "this rule is not context-free: its left side has more than one symbol");
        if (!strpbrk(rule->text, "<'\""))
            input_mend(input, "if that is one name, write it as <%s>", rule->text);
    }
}

static void copy_joined_word(Node *leaf, bool alone G_GNUC_UNUSED, void *data)
{
    const TypedFile *file = data;
    if (!leaf->text)
        leaf->text =
            draft_keep(file->draft, input_at(file->input, leaf->place), leaf->place.length);
}

void file_add_rule(const TypedFile *file, Node *choice, Place left, double number)
{
    const Input *input = file->input;
    choice->text = draft_keep_name(file->draft, input_at(input, left), input_after(input, left));
    choice->place = left;
    choice->probability = number;
    node_append(file->draft->rules, choice);

    node_visit_leaves(choice, copy_joined_word, (void *)file);
    check_left_side(file, choice);
}
