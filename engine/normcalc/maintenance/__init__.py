"""What a maintainer does to rule files: check, test, compare, start and draw them."""
