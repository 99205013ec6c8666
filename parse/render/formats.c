#include "base/latex.h"
#include "parse/render/render.h"

enum {
    EVERYTHING = SHOW_TREES | SHOW_COUNT | SHOW_FOREST | SHOW_TABLE | SHOW_STEPS | SHOW_DERIVATION |
                 SHOW_BEST,
    DRAWN = SHOW_TREES | SHOW_COUNT | SHOW_FOREST | SHOW_TABLE | SHOW_BEST,
    PAGE = SHOW_TREES | SHOW_COUNT | SHOW_TABLE | SHOW_STEPS,
};

const AnswerFormat answer_formats[] = {
    {"text", ".txt ", render_text, NULL, NULL, EVERYTHING, 0, true, false},
    {"dot", ".dot .gv ", render_dot, NULL, NULL, DRAWN, SHOW_TREES, false, false},
    {"json", ".json .jsonl ", render_json, NULL, NULL, EVERYTHING, 0, true, false},
    {"brackets", ".mrg .ptb ", render_brackets, NULL, NULL, SHOW_TREES | SHOW_BEST, SHOW_TREES,
     false, false},
    {"latex", ".tex ", render_latex, render_latex_begin, latex_end_document,
     EVERYTHING & ~(SHOW_FOREST | SHOW_STEPS), SHOW_TREES, true, false},
    {"html", ".html .htm ", render_html, render_html_begin, render_html_end, PAGE | SHOW_BEST, PAGE,
     true, false},
    {"svg", ".svg ", render_dot, NULL, NULL, DRAWN, SHOW_TREES, false, true},
    {"png", ".png ", render_dot, NULL, NULL, DRAWN, SHOW_TREES, false, true},
    {"pdf", ".pdf ", render_dot, NULL, NULL, DRAWN, SHOW_TREES, false, true},
    {NULL, NULL, NULL, NULL, NULL, 0, 0, false, false},
};
