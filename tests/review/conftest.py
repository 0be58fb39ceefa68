from support.review import proposing, study  # noqa: F401
