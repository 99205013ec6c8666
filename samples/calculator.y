/* A Bison file. The tools read its rules, and skip the actions and the declarations. */
%{
int yylex(void);
void yyerror(const char *message);
%}
%token NUMBER
%%
sum     : sum '+' product    { $$ = $1 + $3; }
        | product
        ;
product : product '*' factor { $$ = $1 * $3; }
        | factor
        ;
factor  : '(' sum ')'        { $$ = $2; }
        | NUMBER
        ;
