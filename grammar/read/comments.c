/* Blanks out the comments that every dialect has: whole lines, and blocks that close. A comment
 * after a rule depends on the dialect, and is left to layout.c. */
#include "grammar/read/lexical.h"
#include "grammar/read/reader.h"

#include <string.h>

typedef struct {
    Reader *reader;
    bool unclosed[2]; /* no closing mark of C's kind, or of ISO's, is left in the file */
    bool quotes_seen;
} Blanker;

/* Just past the block comment at `p`, or NULL. `O -> + | /` and `( * )` open none. */
static char *block_end(Blanker *b, const char *p, bool line_start)
{
    bool iso = *p == '(';
    if (p[1] != '*' || b->unclosed[iso] || !(line_start || is_blank(p[-1]) || b->quotes_seen))
        return NULL;
    if (iso && !line_start && !b->quotes_seen && p[2] != ' ')
        return NULL;
    char *close = strstr(p + 2, iso ? "*)" : "*/");
    b->unclosed[iso] = !close;
    return close ? close + 2 : NULL;
}

/* Gives the start of the next line, which a block may have put further on. */
static char *blank_line(Blanker *b, char *p)
{
    char *end = line_end(p);
    bool line_start = true;
    if (!line_has(p, "#/(`'\"%\n"))
        return end + 1;
    while ((p = skip_blanks(p, end)) < end) {
        bool opens = *p == '#' || (p[0] == '/' && p[1] == '/');
        if (line_start && (opens || strncmp(p, "```", 3) == 0)) {
            blank_out(p, end);
            break;
        }
        if (opens && b->quotes_seen && is_blank(p[-1]))
            break;
        char *next = *p == '/' || *p == '(' ? block_end(b, p, line_start) : NULL;
        if (next) {
            if (!line_start && !b->quotes_seen && b->reader->options->from != NOTATION_EBNF)
                reader_guess(b->reader, GUESS_COMMENT, reader_place(b->reader, p, next),
                             "%.2s opens a comment here; put it in quotes if it is a terminal", p);
            blank_out(p, next);
            end = next > end ? line_end(next) : end;
        } else {
            next = piece_end(p, end);
            b->quotes_seen |=
                (next > p + 2 && (*p == '\'' || *p == '"')) || (line_start && *p == '%');
            line_start = false;
        }
        p = next;
    }
    return end + 1;
}

void blank_comments(Reader *reader)
{
    Blanker blanker = {.reader = reader};
    for (char *p = reader->marked; p < reader->marked + reader->length;)
        p = blank_line(&blanker, p);
}
