/* Gives the leaves of a Yacc file their symbols. */
#pragma once

#include "grammar/read/yacc/scan.h"

/* The rules must all have been parsed. */
void yacc_resolve_symbols(const YaccScan *scan);

/* A text that two leaves share just if Yacc takes them for one token. The caller frees it. */
char *yacc_token_key(const YaccScan *scan, const Node *leaf);
