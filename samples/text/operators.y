%token NUMBER
%left '+' '-'
%left '*'
%right NEGATION
%%
expr : expr '+' expr
     | expr '-' expr
     | expr '*' expr
     | '-' expr %prec NEGATION
     | NUMBER
     ;
