"""Minimum temporal hybridization networks from gene trees."""
