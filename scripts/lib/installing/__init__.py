"""What scripts/check-install is made of."""
