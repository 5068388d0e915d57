"""Plant families: what a recipe draws its matrices from."""
