"""What the tests share. Every storm and launch made here is invented."""
