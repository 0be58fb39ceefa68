# A study supplies its own list: preferred terms under their body systems.
Not coded: [Not coded]
