/* PCRE2 has Unicode's tables, but tells only whether a text matches. So it is given a text of all
 * characters in order, and each run of them that matches is a range. */
#include "base/properties.h"

#include "base/regex.h"

#include <string.h>

/* The names that PCRE2 lacks, each as unicode_name gives it, and the same as a class of its own. */
static const struct {
    const char *name, *members;
} other_names[] = {
    {"letter", "\\pL"},
    {"casedletter", "\\p{L&}"},
    {"uppercaseletter", "\\p{Lu}"},
    {"lowercaseletter", "\\p{Ll}"},
    {"titlecaseletter", "\\p{Lt}"},
    {"modifierletter", "\\p{Lm}"},
    {"otherletter", "\\p{Lo}"},
    {"mark", "\\pM"},
    {"nonspacingmark", "\\p{Mn}"},
    {"spacingmark", "\\p{Mc}"},
    {"enclosingmark", "\\p{Me}"},
    {"number", "\\pN"},
    {"decimalnumber", "\\p{Nd}"},
    {"digit", "\\p{Nd}"},
    {"letternumber", "\\p{Nl}"},
    {"othernumber", "\\p{No}"},
    {"punctuation", "\\pP"},
    {"punct", "\\pP"},
    {"connectorpunctuation", "\\p{Pc}"},
    {"dashpunctuation", "\\p{Pd}"},
    {"openpunctuation", "\\p{Ps}"},
    {"closepunctuation", "\\p{Pe}"},
    {"initialpunctuation", "\\p{Pi}"},
    {"finalpunctuation", "\\p{Pf}"},
    {"otherpunctuation", "\\p{Po}"},
    {"symbol", "\\pS"},
    {"mathsymbol", "\\p{Sm}"},
    {"currencysymbol", "\\p{Sc}"},
    {"modifiersymbol", "\\p{Sk}"},
    {"othersymbol", "\\p{So}"},
    {"separator", "\\pZ"},
    {"spaceseparator", "\\p{Zs}"},
    {"lineseparator", "\\p{Zl}"},
    {"paragraphseparator", "\\p{Zp}"},
    {"other", "\\pC"},
    {"control", "\\p{Cc}"},
    {"format", "\\p{Cf}"},
    {"privateuse", "\\p{Co}"},
    {"unassigned", "\\p{Cn}"},
    {"alnum", "\\p{Alphabetic}\\p{Nd}"},
    {"blank", "\\t\\p{Zs}"},
    {"emojipresentation=emojidefault", "\\p{EmojiPresentation}"},
};

/* PCRE2 has no blocks. These are those of the usual scripts and signs. */
static const struct {
    const char *name;
    gunichar first, last;
} blocks[] = {
    {"basiclatin", 0x0000, 0x007F},
    {"latin1supplement", 0x0080, 0x00FF},
    {"latinextendeda", 0x0100, 0x017F},
    {"latinextendedb", 0x0180, 0x024F},
    {"ipaextensions", 0x0250, 0x02AF},
    {"spacingmodifierletters", 0x02B0, 0x02FF},
    {"combiningdiacriticalmarks", 0x0300, 0x036F},
    {"greekandcoptic", 0x0370, 0x03FF},
    {"greek", 0x0370, 0x03FF},
    {"cyrillic", 0x0400, 0x04FF},
    {"cyrillicsupplement", 0x0500, 0x052F},
    {"armenian", 0x0530, 0x058F},
    {"hebrew", 0x0590, 0x05FF},
    {"arabic", 0x0600, 0x06FF},
    {"devanagari", 0x0900, 0x097F},
    {"thai", 0x0E00, 0x0E7F},
    {"hanguljamo", 0x1100, 0x11FF},
    {"latinextendedadditional", 0x1E00, 0x1EFF},
    {"greekextended", 0x1F00, 0x1FFF},
    {"generalpunctuation", 0x2000, 0x206F},
    {"superscriptsandsubscripts", 0x2070, 0x209F},
    {"currencysymbols", 0x20A0, 0x20CF},
    {"letterlikesymbols", 0x2100, 0x214F},
    {"arrows", 0x2190, 0x21FF},
    {"mathematicaloperators", 0x2200, 0x22FF},
    {"cjksymbolsandpunctuation", 0x3000, 0x303F},
    {"hiragana", 0x3040, 0x309F},
    {"katakana", 0x30A0, 0x30FF},
    {"cjkunifiedideographsextensiona", 0x3400, 0x4DBF},
    {"cjkunifiedideographs", 0x4E00, 0x9FFF},
    {"hangulsyllables", 0xAC00, 0xD7AF},
    {"cjkcompatibilityideographs", 0xF900, 0xFAFF},
    {"halfwidthandfullwidthforms", 0xFF00, 0xFFEF},
    {"emoticons", 0x1F600, 0x1F64F},
};

/* Unicode compares names without regard to case, spaces, dashes and underscores. */
static GString *unicode_name(const char *name)
{
    GString *plain = g_string_new(NULL);
    for (const char *p = name; *p; p++)
        if (!strchr(" -_", *p))
            g_string_append_c(plain, g_ascii_tolower(*p));
    if (g_str_has_prefix(plain->str, "gc=") || g_str_has_prefix(plain->str, "generalcategory="))
        g_string_erase(plain, 0, strchr(plain->str, '=') + 1 - plain->str);
    return plain;
}

/* For a name such as InBasic_Latin or Block=Basic_Latin. NULL if it is no known block. */
static CharSet *charset_of_block(const char *name)
{
    static const char *const prefixes[] = {"in", "block=", "blk="};
    g_autoptr(GString) plain = unicode_name(name);
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        if (!g_str_has_prefix(plain->str, prefixes[i]))
            continue;
        for (gsize j = 0; j < G_N_ELEMENTS(blocks); j++)
            if (strcmp(plain->str + strlen(prefixes[i]), blocks[j].name) == 0)
                return charset_of(blocks[j].first, blocks[j].last);
    }
    return NULL;
}

/* What stands for the property inside a class of PCRE2's. The caller frees it. */
static char *members_of(const char *name)
{
    g_autoptr(GString) plain = unicode_name(name);
    for (gsize i = 0; i < G_N_ELEMENTS(other_names); i++)
        if (strcmp(plain->str, other_names[i].name) == 0)
            return g_strdup(other_names[i].members);

    /* To a bare script PCRE2 would add the signs that it shares with other scripts. */
    g_autofree char *script = g_strdup_printf("\\p{sc=%s}", plain->str);
    g_autoptr(Regex) is_script = regex_new(script, NULL);
    if (is_script)
        return g_steal_pointer(&script);
    plain->str[0] = g_ascii_toupper(plain->str[0]);
    return g_strdup_printf("\\p{%s}", plain->str);
}

static GString *all_characters(void)
{
    enum {
        LONGEST_UTF8 = 4
    };
    GString *text = g_string_sized_new(LONGEST_UTF8 * (gsize)LAST_CHARACTER);
    for (gunichar c = 0; c <= LAST_CHARACTER; c++)
        if (g_unichar_validate(c))
            text->len += (gsize)g_unichar_to_utf8(c, text->str + text->len);
    return text;
}

static Regex *regex_of_run(const char *negation, const char *members)
{
    g_autofree char *pattern = g_strdup_printf("[%s%s]*+", negation, members);
    return regex_new(pattern, NULL);
}

CharSet *charset_of_property(const char *name)
{
    for (const char *p = name; *p; p++)
        if (!g_ascii_isalnum(*p) && !strchr(" -_=&", *p))
            return NULL;
    CharSet *block = charset_of_block(name);
    if (block)
        return block;

    g_autofree char *members = members_of(name);
    g_autoptr(Regex) inside = regex_of_run("", members);
    g_autoptr(Regex) outside = regex_of_run("^", members);
    if (!inside || !outside)
        return NULL;

    g_autoptr(GString) text = all_characters();
    g_autoptr(Matcher) matcher = matcher_new();
    CharSet *set = charset_new();
    gsize offset = 0;
    while (offset < text->len) {
        gsize run = matcher_match(matcher, inside, text->str, text->len, offset);
        const char *first = text->str + offset;
        if (run > 0)
            charset_add(set, g_utf8_get_char(first),
                        g_utf8_get_char(g_utf8_prev_char(first + run)));
        gsize gap = matcher_match(matcher, outside, text->str, text->len, offset + run);
        g_assert(run + gap > 0);
        offset += run + gap;
    }
    return set;
}
