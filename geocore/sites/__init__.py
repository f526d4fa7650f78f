"""Sites: their model, and every way in which users give them."""
