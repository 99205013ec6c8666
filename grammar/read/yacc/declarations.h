/* Prepares --precedence for a Yacc file. */
#pragma once

#include "grammar/read/yacc/scan.h"

/* Sets the draft's refinement, if the file declares any precedence. The leaves must have their
 * symbols. */
void yacc_plan_refinement(const YaccScan *scan);
