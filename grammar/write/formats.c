#include "grammar/write/write.h"

const GrammarFormat grammar_formats[] = {
    {"text", ".txt .cfg ", write_text, true, true},
    {"json", ".json ", write_json, true, true},
    {"jflap", ".jff ", write_jflap, false, false},
    {"nltk", ".pcfg .nltk ", write_nltk, false, true},
    {"yacc", ".y .yy ", write_yacc, false, false},
    {"latex", ".tex ", write_latex, true, true},
    {NULL, NULL, NULL, false, false},
};
