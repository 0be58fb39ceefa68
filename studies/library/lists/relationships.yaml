definitely: Definitely
possibly: Probably/Possibly
not_related: Not Related
