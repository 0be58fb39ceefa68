"""What the tests share, beside the fixtures."""
