from support.ninds import specimens  # noqa: F401
