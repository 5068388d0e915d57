"""The staff's pages of scores."""
