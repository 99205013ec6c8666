#include "check/examine/subject.h"

const char *const form_names[] = {
    [FORM_CNF] = "cnf",
    [FORM_GNF] = "gnf",
    [FORM_REGULAR] = "regular",
    [FORM_LL1] = "ll1",
    [FORM_UNAMBIGUOUS] = "unambiguous",
    [FORM_REDUCED] = "reduced",
    [FORM_NO_EMPTY] = "no-empty",
    [FORM_NO_UNIT] = "no-unit",
    [FORM_NO_LEFT_RECURSION] = "no-left-recursion",
    [FORM_LEFT_FACTORED] = "left-factored",
    [FORM_LR0] = "lr0",
    [FORM_SLR] = "slr",
    [FORM_LALR] = "lalr",
    [FORM_LR1] = "lr1",
    [N_FORMS] = NULL,
};

void findings_free(Findings *findings)
{
    if (!findings)
        return;
    comparison_free(findings->comparison);
    description_free(findings->description);
    ambiguity_free(findings->ambiguity);
    word_list_check_free(findings->accept);
    word_list_check_free(findings->reject);
    listing_free(findings->first_words);
    listing_free(findings->sample);
    for (GrammarForm form = 0; form < N_FORMS; form++)
        form_check_clear(&findings->forms[form]);
    written_free(findings->written);
    g_clear_pointer(&findings->alphabet, g_ptr_array_unref);
    spelling_free(findings->spelling);
    spelling_free(findings->reference_spelling);
    g_free(findings);
}

Verdict findings_verdict(const Findings *findings)
{
    return findings->comparison ? findings->comparison->verdict : VERDICT_NONE;
}

bool findings_have_required_forms(const Findings *findings)
{
    for (GrammarForm form = 0; form < N_FORMS; form++)
        if (findings->forms[form].required && !findings->forms[form].holds)
            return false;
    return true;
}
