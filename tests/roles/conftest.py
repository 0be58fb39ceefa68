from support.review import study  # noqa: F401
