#include "check/examine/subject.h"

bool subject_is_ll1(Subject *subject)
{
    if (subject->ll1_known)
        return subject->ll1;

    subject->ll1 = grammar_is_ll1(subject->written->grammar, &subject->conflict);
    subject->ll1_known = true;
    return subject->ll1;
}
