#include "base/latex.h"

#include "base/escape.h"

#include <string.h>

void latex_begin_document(GString *out, const char *packages)
{
    g_string_append_printf(
        out,
        "\\documentclass{article}\n%s"
        "\\newsavebox{\\figurebox}\n"
        "\\newcommand{\\shipfigure}{%%\n"
        "  \\pdfpagewidth=\\dimexpr\\wd\\figurebox+20pt\\relax\n"
        "  \\pdfpageheight=\\dimexpr\\ht\\figurebox+\\dp\\figurebox+20pt\\relax\n"
        "  \\hoffset=\\dimexpr10pt-1in\\relax \\voffset=\\hoffset \\shipout\\box\\figurebox}\n"
        "\\begin{document}\n",
        packages);
}

void latex_end_document(GString *out)
{
    g_string_append(out, "\\end{document}\n");
}

void latex_begin_page(GString *out)
{
    g_string_append(out, "\\begin{lrbox}{\\figurebox}\n");
}

void latex_end_page(GString *out)
{
    g_string_append(out, "\\end{lrbox}\\shipfigure\n");
}

static const char *math_command(gunichar c)
{
    static const char *const small[] = {"alpha",   "beta",   "gamma",    "delta", "varepsilon",
                                        "zeta",    "eta",    "theta",    "iota",  "kappa",
                                        "lambda",  "mu",     "nu",       "xi",    "mathit{o}",
                                        "pi",      "rho",    "varsigma", "sigma", "tau",
                                        "upsilon", "varphi", "chi",      "psi",   "omega"};
    static const struct {
        gunichar c;
        const char *command;
    } others[] = {
        {u'Γ', "Gamma"},
        {u'Δ', "Delta"},
        {u'Θ', "Theta"},
        {u'Λ', "Lambda"},
        {u'Ξ', "Xi"},
        {u'Π', "Pi"},
        {u'Σ', "Sigma"},
        {u'Φ', "Phi"},
        {u'Ψ', "Psi"},
        {u'Ω', "Omega"},
        {u'→', "rightarrow"},
        {u'←', "leftarrow"},
        {u'↔', "leftrightarrow"},
        {u'⇒', "Rightarrow"},
        {u'×', "times"},
        {u'÷', "div"},
        {u'·', "cdot"},
        {u'∪', "cup"},
        {u'∩', "cap"},
        {u'∅', "emptyset"},
        {u'∈', "in"},
        {u'∧', "wedge"},
        {u'∨', "vee"},
        {u'¬', "neg"},
        {u'∀', "forall"},
        {u'∃', "exists"},
        {u'≤', "leq"},
        {u'≥', "geq"},
        {u'≠', "neq"},
        {u'…', "ldots"},
        {u'⊤', "top"},
        {u'⊥', "bot"},
    };
    if (c >= u'α' && c <= u'ω')
        return small[c - u'α'];
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        if (others[i].c == c)
            return others[i].command;
    return NULL;
}

/* A Latin letter with one accent, or one of the letters that TeX has a name for. */
static bool append_accented(GString *out, gunichar c)
{
    static const gunichar marks[] = {0x300, 0x301, 0x302, 0x303, 0x304, 0x306,
                                     0x307, 0x308, 0x30A, 0x30B, 0x30C, 0x327};
    static const char accents[] = "`'^~=u.\"rHvc";
    static const gunichar letters[] = {u'ß', u'æ', u'Æ', u'œ', u'Œ', u'ø', u'Ø', u'ł', u'Ł'};
    static const char *const names[] = {"ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L"};
    for (gsize i = 0; i < G_N_ELEMENTS(letters); i++) {
        if (letters[i] == c) {
            g_string_append_printf(out, "\\textrm{\\%s}", names[i]);
            return true;
        }
    }
    gunichar base = 0;
    gunichar mark = 0;
    if (!g_unichar_decompose(c, &base, &mark) || base >= 0x80 || !g_ascii_isalpha(base))
        return false;
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (marks[i] == mark) {
            g_string_append_printf(out, "\\%c{%c}", accents[i], (char)base);
            return true;
        }
    }
    return false;
}

/* Only the fonts of a minimal TeX are used. The typewriter one has all of ASCII in its place. A
 * character that none of them has is shown by its code point. */
void escape_latex(GString *out, const char *text)
{
    g_autofree char *visible = escape_text_dup(text);
    for (const char *p = visible; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (c == ' ')
            g_string_append(out, "\\ ");
        else if (c < 0x80 && (g_ascii_isalnum(c) || strchr("()+=/.,:;@", (int)c)))
            g_string_append_c(out, (char)c);
        else if (c < 0x80 && strchr("[]*-!?'`", (int)c)) /* the braces stop ligatures and options */
            g_string_append_printf(out, "{%c}", (char)c);
        else if (c < 0x80)
            g_string_append_printf(out, "\\texttt{\\char%u}", c);
        else if (math_command(c))
            g_string_append_printf(out, "\\ensuremath{\\%s}", math_command(c));
        else if (!append_accented(out, c))
            g_string_append_printf(out, "\\fbox{\\tiny U+%04X}", c);
    }
}
