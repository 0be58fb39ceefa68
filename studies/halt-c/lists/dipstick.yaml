# Assumed: the form's instructions speak of codes but do not list them.
negative: Negative
trace: Trace
1+: 1+
2+: 2+
3+: 3+
4+: 4+
