"""The largest input that thn takes. Past these, it refuses before doing the work."""

MAX_BYTES = 32_000_000
MAX_TAXA = 20_000
MAX_TREES = 20_000
