#include "grammar/write/jflap_letters.h"

#include "base/escape.h"
#include "grammar/read/empty.h"
#include "grammar/write/write.h"

#include <string.h>

/* The letters that a renamed symbol can get. */
static const char variable_letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const char terminal_letters[] = "abcdefghijklmnopqrstuvwxyz0123456789+-*/=()[]{}.,;:#$%@~^_";

enum {
    NO_LETTER = 0,
    ASCII_CHARACTERS = 128
};

static bool keeps_its_name(const SymbolInfo *info)
{
    bool is_one_character = *g_utf8_next_char(info->name) == '\0';
    if (!is_one_character)
        return false;
    if (!info->terminal)
        return g_ascii_isupper(*info->name);

    gunichar c = g_utf8_get_char(info->name);
    bool stands_alone = g_unichar_isgraph(c) && !g_unichar_ismark(c);
    bool has_other_meaning = g_unichar_isupper(c) || c == '|' || spells_empty_word(info->name);
    return stands_alone && !has_other_meaning;
}

/* The symbol's initial if that is free, else the first letter that is, else NO_LETTER. */
static gunichar find_free_letter(const SymbolInfo *info, const bool *taken)
{
    const char *letters = variable_letters;
    char initial = g_ascii_toupper(*info->name);
    if (info->terminal) {
        letters = terminal_letters;
        initial = g_ascii_tolower(*info->name);
    }

    if (strchr(letters, initial) && !taken[(guchar)initial])
        return (gunichar)initial;
    for (const char *letter = letters; *letter; letter++)
        if (!taken[(guchar)*letter])
            return (gunichar)*letter;
    return NO_LETTER;
}

/* The capital letter that follows `letter` beyond ASCII, or NO_LETTER. It fits one char of Java. */
static gunichar next_foreign_capital(gunichar letter)
{
    for (gunichar c = MAX(letter + 1, ASCII_CHARACTERS); c <= G_MAXUINT16; c++)
        if (g_unichar_isupper(c))
            return c;
    return NO_LETTER;
}

static guint count_variables(const Grammar *grammar, const bool *mentioned)
{
    guint count = 0;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++)
        if (mentioned[symbol] && !grammar_is_terminal(grammar, symbol))
            count++;
    return count;
}

static void add_change(GString *changes, const Grammar *grammar, Symbol symbol, gunichar letter)
{
    if (changes->len > 0)
        g_string_append(changes, ", ");
    append_symbol(changes, grammar, symbol);
    g_string_append(changes, " is ");
    g_string_append_unichar(changes, letter);
}

/* Fills `letters`, which starts as NO_LETTER for each symbol, and lists the renamed symbols in
 * `changes`. The names that can stay are settled first, so that no other symbol takes them. */
static bool assign_letters(const Grammar *grammar, JflapFile file, gunichar *letters,
                           GString *changes, GError **error)
{
    g_autofree bool *mentioned = grammar_mentioned(grammar);
    guint variables = count_variables(grammar, mentioned);
    if (file == JFLAP_GRAMMAR && variables > strlen(variable_letters))
        return refuse(error, CYK_ERROR_OUTPUT,
                      "JFLAP has 26 variables, A to Z, and this grammar needs %u", variables);

    bool taken[ASCII_CHARACTERS] = {false};
    const char *reserved = file == JFLAP_GRAMMAR ? "S" : JFLAP_STACK_BOTTOM;
    taken[(guchar)*reserved] = true;
    if (file == JFLAP_GRAMMAR) {
        letters[grammar->start] = 'S';
        if (strcmp(grammar_name(grammar, grammar->start), "S") != 0)
            add_change(changes, grammar, grammar->start, 'S');
    }

    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        const SymbolInfo *info = grammar_symbol(grammar, symbol);
        bool gives_way = letters[symbol] != NO_LETTER || strcmp(info->name, reserved) == 0;
        if (!mentioned[symbol] || gives_way || !keeps_its_name(info))
            continue;
        letters[symbol] = g_utf8_get_char(info->name);
        if (character_is_ascii(letters[symbol]))
            taken[letters[symbol]] = true;
    }

    gunichar last_foreign = NO_LETTER;
    for (Symbol symbol = 0; symbol < grammar_size(grammar); symbol++) {
        if (!mentioned[symbol] || letters[symbol] != NO_LETTER)
            continue;
        gunichar letter = find_free_letter(grammar_symbol(grammar, symbol), taken);
        if (letter == NO_LETTER && !grammar_is_terminal(grammar, symbol)) {
            letter = next_foreign_capital(last_foreign);
            last_foreign = letter;
            if (letter == NO_LETTER)
                return refuse(error, CYK_ERROR_OUTPUT,
                              "JFLAP needs one letter for each variable, and %u are too many",
                              variables);
        }
        if (letter == NO_LETTER)
            return refuse(
                error, CYK_ERROR_OUTPUT,
                "JFLAP needs one character for each terminal, and this grammar has too many");
        letters[symbol] = letter;
        if (character_is_ascii(letter))
            taken[letter] = true;
        add_change(changes, grammar, symbol, letter);
    }
    return true;
}

/* A long message would be cut short, so the list is broken at a comma into several notes. */
static void note_changes(Diagnostics *notes, const char *changes)
{
    enum {
        NOTE_BYTES = 200
    };
    const char *rest = changes;
    while (*rest) {
        const char *comma = NULL;
        if (strlen(rest) > NOTE_BYTES)
            comma = strstr(rest + NOTE_BYTES, ", ");
        gsize length = comma ? (gsize)(comma - rest) : strlen(rest);
        diagnose(notes, SEVERITY_NOTE, NOWHERE, "renamed to JFLAP's single letters: %.*s",
                 (int)length, rest);

        if (!comma)
            break;
        rest = comma + strlen(", ");
    }
}

gunichar *jflap_letters(const Grammar *grammar, JflapFile file, Diagnostics *notes, GError **error)
{
    g_autofree gunichar *letters = g_new0(gunichar, grammar_size(grammar));
    g_autoptr(GString) changes = g_string_new(NULL);
    if (!assign_letters(grammar, file, letters, changes, error))
        return NULL;
    note_changes(notes, changes->str);
    return g_steal_pointer(&letters);
}
