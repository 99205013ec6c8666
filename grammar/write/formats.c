#include "grammar/write/write.h"

const GrammarFormat grammar_formats[] = {
    {"text", ".txt .cfg ", write_text, .has_empty_flag = true, .has_probabilities = true,
     .has_patterns = true},
    {"json", ".json ", write_json, .has_empty_flag = true, .has_probabilities = true,
     .has_patterns = true},
    {"jflap", ".jff ", write_jflap, .has_empty_flag = false, .has_probabilities = false},
    {"nltk", ".pcfg .nltk ", write_nltk, .has_empty_flag = false, .has_probabilities = true},
    {"yacc", ".y .yy ", write_yacc, .has_empty_flag = false, .has_probabilities = false},
    {"latex", ".tex ", write_latex, .has_empty_flag = true, .has_probabilities = true,
     .has_patterns = true},
    {"pda", "", write_pda, .has_empty_flag = false, .has_probabilities = false},
    {.name = NULL},
};
