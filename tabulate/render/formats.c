#include "tabulate/render/formats.h"

const StudyFormat study_formats[] = {
    {"text", ".txt ", study_to_text, false},       {"json", ".json ", study_to_json, false},
    {"csv", ".csv ", study_to_csv, false},         {"latex", ".tex ", study_to_latex, false},
    {"html", ".html .htm ", study_to_html, false}, {"dot", ".dot .gv ", study_to_dot, false},
    {"svg", ".svg ", study_to_dot, true},          {"png", ".png ", study_to_dot, true},
    {"pdf", ".pdf ", study_to_dot, true},          {.name = NULL},
};
