"""What Taifu knows: agencies, the records of each kind, their seasons, and the catalog of them."""
