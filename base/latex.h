/* The frame of every LaTeX result: a whole document whose one page is cut to fit its figure. */
#pragma once

#include <glib.h>

/* `packages` are lines for the preamble. */
void latex_begin_document(GString *out, const char *packages);
void latex_end_document(GString *out);

/* What stands between these two is the figure, ready to paste into another document. */
void latex_begin_page(GString *out);
void latex_end_page(GString *out);
