#include "grammar/read/odd_spaces.h"

#include "base/decode.h"

/* What ends the quotes or brackets that `c` opens; 0 if it opens none. */
static gunichar closer_of(gunichar c)
{
    if (c == '[')
        return ']';
    return c == '"' || c == '\'' ? c : 0;
}

OddSpace find_odd_space(const char *bytes, gsize length)
{
    OddSpace found = {.line = 1};
    if (text_is_ascii(bytes, length) || !g_utf8_validate_len(bytes, length, NULL))
        return found;

    gunichar closer = 0;
    gunichar before = 0;
    gunichar inside = 0; /* an odd one since the opening */
    for (const char *p = bytes; p < bytes + length; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (c == '\n') {
            found.line++;
            closer = inside = 0;
        } else if (closer == 0) {
            closer = closer_of(c);
        } else if (c == closer && before != '\\') {
            found.character = inside;
            if (inside)
                break;
            closer = 0;
        } else if (decode_blanks_out(c)) {
            inside = c;
        }
        before = before == '\\' ? 0 : c;
    }
    return found;
}

void doubt_odd_space(Input *input, OddSpace found)
{
    if (!found.character)
        return;
    bool is_space = g_unichar_type(found.character) == G_UNICODE_SPACE_SEPARATOR;
    Doubt *doubt =
        input_doubt(input, "odd space", NOWHERE, "the U+%04X in line %u is %s", found.character,
                    found.line, is_space ? "read as a plain space" : "left out");
    doubt_advise(doubt, "if it is meant, write it by its number, as an escape");
    doubt_make_warning(doubt);
}
