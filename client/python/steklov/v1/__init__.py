"""Generated from steklov.proto, by generate-stubs."""
