#include "grammar/read/notation.h"

#include "grammar/read/columns.h"
#include "grammar/read/jflap/jflap.h"
#include "grammar/read/lexical.h"
#include "grammar/read/nltk.h"
#include "grammar/read/recognise/foreign.h"
#include "grammar/read/specified/abnf/abnf.h"
#include "grammar/read/specified/antlr/antlr.h"
#include "grammar/read/specified/ebnf/ebnf.h"
#include "grammar/read/specified/ebnf/guess.h"
#include "grammar/read/specified/lark/lark.h"
#include "grammar/read/treebank/treebank.h"
#include "grammar/read/typed/typed.h"
#include "grammar/read/yacc/yacc.h"

#define REWRITE "write its rules as in S -> 'a' S 'b' | ε"
#define AS_YACC "keep only the rules, after a line of %%, and write them as in s: 'a' s | B ;"
#define GIVE_GRAMMAR "give a file of rules, such as S -> aSb | ε"

/* It has no name for --from, since such a file says what it is. */
static const Notation own_version_2 = {"quoted", NULL, NULL, own_read, NULL};

/* The first row that recognises a text gets it, so the relatives of Yacc come before Yacc, and
 * programs last. The very first row reads whatever no other recognises. */
static const Notation notations[] = {
    {"auto", NULL, NULL, read_typed_or_specified, NULL},
    {"compact", NULL, NULL, typed_read, NULL},
    {"spaced", NULL, NULL, typed_read, NULL},
    {"ebnf", NULL, NULL, read_typed_or_specified, NULL},
    {"jflap", NULL, jflap_recognise, jflap_read, NULL},
    {"nltk", NULL, nltk_recognise, nltk_read, NULL},
    {"treebank", ".mrg .prd .ptb .penn .psd .fid .parse .tree .trees ", treebank_recognise,
     treebank_read, NULL},
    {"antlr", ".g4 ", antlr_recognise, antlr_read, NULL},
    {"a Racc grammar", NULL, racc_recognise, NULL, AS_YACC},
    {"a Lemon grammar", ".y .lemon ", lemon_recognise, NULL, AS_YACC},
    {"a Happy grammar", NULL, happy_recognise, NULL, AS_YACC},
    {"an ML-Yacc grammar", NULL, ml_yacc_recognise, NULL, AS_YACC},
    {"a Jison grammar with a scanner", NULL, jison_recognise, NULL, AS_YACC},
    {"a scanner for Lex", NULL, lex_recognise, NULL, "give the parser's file, which ends in .y"},
    {"a Prolog DCG", ".pl .pro .dcg ", dcg_recognise, NULL, REWRITE},
    {"yacc", ".y .yy .ypp .mly ", yacc_recognise, yacc_read, NULL},
    {"quoted", NULL, NULL, typed_read, NULL},
    {"columns", ".gr ", columns_recognise, columns_read, NULL},
    {"a CUP grammar", ".cup ", cup_recognise, NULL, AS_YACC},
    {"a JavaCC grammar", NULL, javacc_recognise, NULL, REWRITE},
    {"a JSGF grammar", NULL, jsgf_recognise, NULL, REWRITE},
    {"a tree-sitter grammar", NULL, tree_sitter_recognise, NULL, REWRITE},
    {"a Nearley grammar", ".ne ", nearley_recognise, NULL,
     "take out the {% actions %} and the @ lines, and write ε for null and x* for x:*"},
    {"lark", ".lark ", lark_recognise, lark_read, NULL},
    {"a parsing expression grammar (PEG)", ".peg .pegjs .peggy .pest ", peg_recognise, NULL,
     "its choices are ordered; if the order does not matter, " REWRITE},
    {"abnf", ".abnf ", abnf_recognise, abnf_read, NULL},
    {"gbnf", ".gbnf ", gbnf_recognise, gbnf_read, NULL},
    {"w3c", NULL, w3c_recognise, w3c_read, NULL},
    {"iso", NULL, NULL, iso_read, NULL},
    {"a feature grammar", NULL, features_recognise, NULL,
     "give each choice of features a nonterminal of its own, such as N_sg for N[NUM=sg]"},
    {"JSON", NULL, json_recognise, NULL, REWRITE},
    {"XML", NULL, xml_recognise, NULL, "give a grammar that JFLAP saved, or " REWRITE},
    {"a Graphviz graph", NULL, dot_recognise, NULL, GIVE_GRAMMAR},
    {"a program's source code", ".c .cc .cpp .java .py .js ", program_recognise, NULL,
     GIVE_GRAMMAR},
};

static const Notation *notation_named(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(notations); i++)
        if (strcmp(notations[i].name, name) == 0)
            return &notations[i];
    g_assert_not_reached();
}

/* The least likeness for which the input goes to this row. */
static Likeness likeness_needed(const Notation *notation, const Input *input)
{
    /* One --from serves a folder of mixed files, so it yields to a file that announces itself. */
    if (input->options->from)
        return LIKENESS_ANNOUNCED;
    return input_has_extension(input, notation->extensions) ? LIKENESS_POSSIBLE : LIKENESS_SURE;
}

bool notation_is_specified(const char *name)
{
    static const char *const names[] = {"abnf", "antlr", "gbnf", "iso", "lark", "w3c", NULL};
    return g_strv_contains(names, name);
}

/* Sets *likeness, unless the user has named the notation. */
static const Notation *notation_for(const Input *input, Likeness *likeness)
{
    const char *from = input->options->from;
    const Notation *asked = from ? notation_named(from) : &notations[0];
    if (opens_with_version(input->text))
        return &own_version_2;
    if (asked->recognise)
        return asked;

    bool own_format = opens_as_own_format(input->text) && !strstr(input->text, "\n%%");
    g_auto(Excerpt) excerpt = excerpt_new(input);
    for (gsize i = 0; i < G_N_ELEMENTS(notations); i++) {
        const Notation *notation = &notations[i];
        bool is_foreign = !notation->read || notation_is_specified(notation->name);
        if (!notation->recognise || ((from || own_format) && is_foreign))
            continue;
        *likeness = notation->recognise(&excerpt);
        if (*likeness != LIKENESS_NONE && *likeness >= likeness_needed(notation, input))
            return notation;
    }
    return asked;
}

/* Only its extension spoke for the notation, and that has failed. So the file is read as one that
 * is hand-typed, if that works. */
static void fall_back_on_typed(Input *input, Draft *draft, const Notation *notation)
{
    Diagnostic first = g_array_index(input->diagnostics->items, Diagnostic, 0);
    g_autofree char *message = g_strdup(first.message);
    g_autofree char *text = g_strdup(input->text);
    input_reset(input);
    draft_reset(draft);
    typed_read(input, draft);
    if (input_has_errors(input)) {
        input_reset(input);
        draft_reset(draft);
        input_set_text(input, g_steal_pointer(&text));
        notation->read(input, draft);
        return;
    }
    Doubt *doubt = input_doubt(
        input, "extension", NOWHERE,
        "this is read as a hand-typed grammar, since it is not in the notation %s", notation->name);
    doubt_advise(doubt, "--from %s shows why: %s", notation->name, message);
    doubt_make_warning(doubt);
}

void notation_read(Input *input, Draft *draft)
{
    Likeness likeness = LIKENESS_NONE;
    const Notation *notation = notation_for(input, &likeness);
    if (notation->read) {
        notation->read(input, draft);
        if (notation_is_specified(notation->name) && likeness == LIKENESS_POSSIBLE &&
            input_has_errors(input) && !input->diagnostics->limit)
            fall_back_on_typed(input, draft, notation);
        return;
    }
    input_error(input, NOWHERE, "this is %s, which these tools do not read", notation->name);
    input_mend(input, "%s; if it is no such thing, use --from ebnf or --from spaced",
               notation->mend);
}

GStrv notation_names(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (gsize i = 0; i < G_N_ELEMENTS(notations); i++)
        if (notations[i].read)
            g_strv_builder_add(names, notations[i].name);
    return g_strv_builder_end(names);
}
