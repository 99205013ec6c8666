#include "tabulate/render/formats.h"

const StudyFormat study_formats[] = {
    {"text", ".txt ", study_to_text, CONFLICTS_FOR_PEOPLE, false},
    {"json", ".json ", study_to_json, CONFLICTS_IN_JSON, false},
    {"csv", ".csv ", study_to_csv, 0, false},
    {"latex", ".tex ", study_to_latex, CONFLICTS_FOR_PEOPLE, false},
    {"html", ".html .htm ", study_to_html, CONFLICTS_FOR_PEOPLE, false},
    {"dot", ".dot .gv ", study_to_dot, 0, false},
    {"svg", ".svg ", study_to_dot, 0, true},
    {"png", ".png ", study_to_dot, 0, true},
    {"pdf", ".pdf ", study_to_dot, 0, true},
    {.name = NULL},
};
