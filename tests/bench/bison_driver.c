/* The rest of a generated Bison parser whose terminals are single characters: one word on standard
 * input, and the cheapest scanner there can be. */
#include <stdio.h>

int yyparse(void);
int yylex(void);
void yyerror(const char *message);

int yylex(void)
{
    int c = getchar_unlocked();
    return c == EOF || c == '\n' ? 0 : c;
}

void yyerror(const char *message)
{
    fprintf(stderr, "%s\n", message);
}

int main(void)
{
    puts(yyparse() == 0 ? "accepted" : "rejected");
    return 0;
}
