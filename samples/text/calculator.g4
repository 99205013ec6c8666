grammar calculator;

program   : statement+ EOF ;
statement : NAME '=' expr ';' ;
expr      : <assoc=right> expr '^' expr
          | '-' expr
          | expr ('*' | '/') expr
          | expr ('+' | '-') expr
          | '(' expr ')'
          | NAME
          | NUMBER
          ;

NAME    : [a-z]+ ;
NUMBER  : DIGIT+ ('.' DIGIT+)? ;
COMMENT : '/*' .*? '*/' -> skip ;
SPACE   : [ \t\r\n]+ -> skip ;

fragment DIGIT : [0-9] ;
