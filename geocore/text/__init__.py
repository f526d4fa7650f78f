"""Text in both directions: decoding and reading what people type, and messages to show them."""
