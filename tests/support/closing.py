"""Locking, withdrawing and moving, as a data manager does them."""


def lock(manager, path):
    manager.get(f"{path}/lock").form("reason").submit(do="lock").expect(303)


def unlock(manager, path):
    manager.get(f"{path}/lock").form("reason").submit(reason="Late data", do="unlock").expect(303)


def withdraw(manager, path, **new_place):
    """With to_participant or to_visit it moves the form."""
    manager.get(f"{path}/withdraw").form("reason").submit(
        new_place, reason="Mislabelled", do="move" if new_place else "withdraw").expect(303)
