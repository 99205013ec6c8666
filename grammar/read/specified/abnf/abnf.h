/* ABNF, as RFC 5234 and RFC 7405 define it, with the # of HTTP's lists. */
#pragma once

#include "grammar/read/specified/scan.h"

void abnf_read(Input *input, Draft *draft);

/* The scanner's, and what it calls. */
void abnf_parse_text(Scan *scan);
Expression *abnf_number_value(Scan *scan); /* for a match such as %x41-5A or %d13.10 */
