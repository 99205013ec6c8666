/* The LR(0) automaton of a grammar. */
#pragma once

#include "grammar/tables/automaton.h"

/* NULL, with a limit error, if it is too large. The basis must outlive it. */
LrAutomaton *lr0_new(const Basis *basis, GError **error);
