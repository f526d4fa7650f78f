"""Scripts that build, style, translate, test and photograph Taifu. None of them ships."""
