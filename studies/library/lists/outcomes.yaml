recovered_untreated: Recovered, without treatment
recovered_treated: Recovered, with treatment
present_untreated: Still Present, no treatment
present_treated: Still Present, being treated
residual_untreated: Residual effect(s) present-no treatment
residual_treated: Residual effect(s) present-being treated
died: Participant died
