"""Scripts that build, translate, test and photograph Taifu. None of them ships."""
